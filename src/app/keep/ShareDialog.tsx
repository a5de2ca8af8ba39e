import type { ReactElement } from "react";
import { shownDocument, useWorkspace } from "../store/workspace.ts";
import { CopyField } from "../ui/CopyField.tsx";
import { grouped } from "../ui/numbers.ts";
import { useAnswer } from "../ui/use-answer.ts";
import { writeLink } from "./link.ts";

/** Mail and chat programs start to cut links at about this length. */
const SAFE_LENGTH = 8000;

async function currentLink(): Promise<string> {
  const hash = await writeLink({ content: shownDocument(), options: useWorkspace.getState().options });
  return new URL(hash, location.href).href;
}

export default function ShareDialog(): ReactElement {
  const { value: link, fault } = useAnswer(currentLink);
  if (!link) return <p role={fault && "alert"}>{fault ?? "Making the link…"}</p>;
  return (
    <div className="prose">
      <CopyField label="Link" text={link} />
      <p className="muted">
        The problem and your options are inside the link itself: nothing is uploaded. It opens as a copy,
        beside whatever its reader was working on.
      </p>
      {link.length > SAFE_LENGTH && (
        <p>
          This link has {grouped(link.length)} characters, and mail or chat may cut it short. A file from
          Export is safer.
        </p>
      )}
    </div>
  );
}

import { Check, CircleAlert, TriangleAlert } from "lucide-react";
import { type ReactElement, type ReactNode, useMemo } from "react";
import type { FileKind } from "../../formats/detect.ts";
import type { Fault } from "../../worker/messages.ts";
import { currentCheck, useCheck } from "../store/checking.ts";
import type { TextDocument } from "../store/documents.ts";
import { type Attempt, attemptOpening, chooseReading } from "../store/opening.ts";
import { revealLine } from "../store/view.ts";
import { editText } from "../store/workspace.ts";
import { KIND_NAMES, READ_AS } from "../table/words.ts";
import { Button } from "../ui/Button.tsx";
import { kindOf } from "./kind.ts";
import { quickFixes } from "./quick-fixes.ts";

/** What else a text that has a fault plainly is. */
function otherKind(document: TextDocument): FileKind | undefined {
  const own = document.mode === "sdpa" ? "sdpa" : document.format;
  const kind = typeof document.text === "string" ? kindOf(document.text, own) : own;
  return kind === own ? undefined : kind;
}

function attemptOf({ text, name }: TextDocument, kind?: FileKind): Attempt {
  return { file: typeof text === "string" ? new Blob([text]) : text, name, options: { kind } };
}

function FaultBar({
  document,
  fault,
}: {
  readonly document: TextDocument;
  readonly fault: Fault;
}): ReactElement {
  const { mode, text } = document;
  const { line, message } = fault;
  const fixes = useMemo(() => quickFixes(document, fault), [document, fault]);
  const other = useMemo(() => otherKind(document), [document]);
  return (
    <div className="reading fault">
      <CircleAlert />
      <p>
        {line !== undefined && (
          <button
            type="button"
            className="link"
            disabled={typeof text !== "string"}
            onClick={() => revealLine(line)}
          >
            Line {line}
          </button>
        )}{" "}
        {message}
      </p>
      <div className="fixes">
        {other && (
          <Button small onClick={() => attemptOpening(attemptOf(document, other))}>
            Open it as {KIND_NAMES[other]}
          </Button>
        )}
        {fixes.map((fix) => (
          // A fix rewrites the text that was checked, so it must not land on a newer one.
          <Button
            key={fix.title}
            small
            onClick={() => currentCheck(mode)?.fault === fault && editText(mode, fix.change())}
          >
            {fix.title}
          </Button>
        ))}
        <Button small variant="quiet" onClick={() => chooseReading(attemptOf(document))}>
          {READ_AS}
        </Button>
      </div>
    </div>
  );
}

/** Says what was read, or why nothing could be. The hint stands there while there is no text. */
export function Reading({ hint }: { readonly hint: ReactNode }): ReactElement {
  const check = useCheck();
  if (check?.fault) return <FaultBar document={check.document} fault={check.fault} />;
  if (!check?.facts)
    return (
      <div className="reading muted">
        <p>{check ? hint : "Reading…"}</p>
      </div>
    );
  const { description, warnings } = check.facts;
  return (
    <div className="reading">
      {warnings.length > 0 ? <TriangleAlert className="warning" /> : <Check />}
      <p>{[`Read ${description}.`, ...warnings].join(" ")}</p>
      {check.document.duplicates && (
        <div className="fixes">
          <Button small onClick={() => editText(check.document.mode, { duplicates: undefined })}>
            Refuse repeated entries again
          </Button>
        </div>
      )}
    </div>
  );
}

import { FileText, Sigma, Trash2, Waypoints } from "lucide-react";
import { type ReactElement, useState } from "react";
import { describeBytes } from "../../problem/describe.ts";
import { type Document, isEmpty } from "../store/documents.ts";
import { notifyFault } from "../store/notices.ts";
import { showDialog } from "../store/view.ts";
import { openDocument, setMode, useWorkspace } from "../store/workspace.ts";
import { Button, IconButton } from "../ui/Button.tsx";
import { counted } from "../ui/numbers.ts";
import { useAnswer } from "../ui/use-answer.ts";
import { unchanged, unsavedDocuments } from "./autosave.ts";
import { adopt, keyOf, list, remove } from "./library.ts";
import { isPersistent } from "./persistence.ts";

interface Entry {
  readonly key: string;
  readonly document: Document;
  readonly when: string;
  take(): Document;
}

const ICONS = { graph: <Waypoints />, sdpa: <FileText />, model: <Sigma /> };
const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

async function recentWork(): Promise<Entry[]> {
  const unsaved = (await unsavedDocuments()).map((document) => ({
    key: keyOf(document),
    document,
    when: "not saved",
    take: () => document,
  }));
  const stored = (await list().catch(() => [])).map((saved) => ({
    key: saved.document.id,
    document: saved.document,
    when: WHEN.format(saved.savedAt || 0),
    take: () => unchanged(adopt(saved)),
  }));
  return [...unsaved, ...stored.filter(({ key }) => !unsaved.some((entry) => entry.key === key))];
}

function sizeOf(document: Document): string {
  if (document.mode !== "graph")
    return describeBytes(typeof document.text === "string" ? document.text.length : document.text.size);
  const { labels, from } = document.drawing;
  return `${counted(labels.length, "vertex", "vertices")}, ${counted(from.length, "edge")}`;
}

function Row({ entry }: { readonly entry: Entry }): ReactElement | null {
  const { key, document, when } = entry;
  const [state, setState] = useState<"listed" | "asking" | "deleted">("listed");
  const current = useWorkspace((workspace) => workspace[document.mode]);
  const isOpen = keyOf(current) === key && !current.example && !isEmpty(current);
  const open = (): void => {
    if (isOpen) setMode(document.mode);
    else openDocument(entry.take());
    showDialog(undefined);
  };
  const erase = (): Promise<void> =>
    remove(key).then(
      () => setState("deleted"),
      (error) => notifyFault(`“${document.name}” could not be deleted.`, error),
    );
  if (state === "deleted") return null;
  return (
    <li>
      <button type="button" className="recent-item" onClick={open}>
        {ICONS[document.mode]}
        <b>{document.name}</b>
        <small className="muted">
          {[sizeOf(document), when, ...(isOpen ? ["open now"] : [])].join(" · ")}
        </small>
      </button>
      {state === "asking" ? (
        <Button small autoFocus onClick={erase} onBlur={() => setState("listed")}>
          Delete for good
        </Button>
      ) : (
        <IconButton
          variant="quiet"
          label={`Delete ${document.name}`}
          disabled={isOpen}
          onClick={() => setState("asking")}
        >
          <Trash2 />
        </IconButton>
      )}
    </li>
  );
}

export default function RecentDialog(): ReactElement {
  const { value: entries } = useAnswer(recentWork);
  const { value: persistent } = useAnswer(isPersistent);
  return (
    <>
      <p className="muted">
        Whatever you draw, type or open is kept in this browser, and nowhere else.
        {entries?.length === 0 && " There is nothing yet."}
      </p>
      <ul className="recent">
        {entries?.map((entry) => (
          <Row key={entry.key} entry={entry} />
        ))}
      </ul>
      {persistent !== undefined && (
        <p className="muted">
          {persistent
            ? "The browser has agreed to keep it until you clear this site's data."
            : "A browser may clear it when space runs short, and Safari does after seven days of use without a visit here. Export what you cannot afford to lose."}
        </p>
      )}
    </>
  );
}

import { Check, CircleAlert, TriangleAlert } from "lucide-react";
import { type ReactElement, type ReactNode, useMemo } from "react";
import { detectKind, modelText } from "../../formats/detect.ts";
import type { Fault } from "../../worker/messages.ts";
import { currentCheck, useCheck } from "../store/checking.ts";
import type { TextDocument } from "../store/documents.ts";
import { openText } from "../store/opening.ts";
import { revealLine } from "../store/view.ts";
import { editText } from "../store/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { quickFixes } from "./quick-fixes.ts";

/** Two lines of numbers in a text with no assignment or matrix, which no model is. */
function isBareTable(text: string): boolean {
  return /^(\d+[^\w\n]+\d.*\r?\n){2}/m.test(text) && !/[=[]/.test(text);
}

/** What else a text that has this fault may be. */
function otherKind({ mode, text }: TextDocument, { kind }: Fault): "model" | "graph" | undefined {
  if (typeof text !== "string") return undefined;
  if (mode === "model" ? !isBareTable(text) : kind !== "header" && kind !== "title") return undefined;
  if (mode === "sdpa" && modelText(text) !== undefined) return "model";
  return detectKind(text) === "graph" ? "graph" : undefined;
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
  const other = useMemo(() => otherKind(document, fault), [document, fault]);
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
          <Button small onClick={() => openText(text as string)}>
            Open it as a {other}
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

import { Lightbulb, TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import type { Options } from "../../solver/options.ts";
import { describeChange, sameOptions } from "../controls/option-text.ts";
import { SearchButton } from "../exact/SearchButton.tsx";
import { useCheck } from "../store/checking.ts";
import { isEmpty } from "../store/documents.ts";
import { useListFault } from "../store/editing.ts";
import { useOpening } from "../store/opening.ts";
import { isUnderWay, useDrawnRun, useIsStale, useShownRun } from "../store/runs.ts";
import { solve } from "../store/solving.ts";
import { setOptions, shownDocument, useWorkspace } from "../store/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { Pill } from "./Pill.tsx";
import { emptyText, faultText, formulaOf, runText, type VerdictText } from "./verdict-text.ts";

/** `stale` figures belong to an earlier input. */
function useVerdict(): VerdictText & { readonly stale?: boolean } {
  const document = useWorkspace(shownDocument);
  const options = useWorkspace((workspace) => workspace.options);
  const opening = useOpening((state) => state.name);
  const check = useCheck();
  const listFault = useListFault();
  const run = useShownRun();
  const drawn = useDrawnRun();
  const stale = useIsStale(run);

  if (opening) return { tone: "busy", title: "Opening", sentence: opening };
  if (listFault) return faultText(listFault);
  if (isEmpty(document)) return emptyText(document);
  if (check?.fault && (!run || stale)) return faultText(check.fault);
  if (!run && document.mode !== "graph" && !check) return { tone: "busy", title: "Reading" };
  if (!run)
    return { tone: "idle", title: "Ready", sentence: "Press Solve, or Step to go one iteration at a time." };
  const text = runText(run);
  if (stale) {
    const sentence = `The problem has changed since this run${isUnderWay(run) ? ", which is still going," : ""} began.`;
    return { tone: "warn", title: "Out of date", figures: text.figures, sentence, stale };
  }
  if (drawn && drawn !== run) return { ...runText(drawn), tone: text.tone, title: text.title, stale: true };
  if (run.answer && !sameOptions(run.options, options))
    return { ...text, detail: `${text.detail} · with earlier options` };
  return text;
}

function applyAdvice(options: Partial<Options>): void {
  setOptions(options);
  solve();
}

function Remarks({ warnings = [], advice = [] }: VerdictText): ReactElement | null {
  if (warnings.length + advice.length === 0) return null;
  return (
    <ul className="remarks">
      {[...new Set(warnings)].map((warning) => (
        <li key={warning}>
          <TriangleAlert className="warning" />
          <p>{warning}</p>
        </li>
      ))}
      {advice.map(({ text, options }) => (
        <li key={text}>
          <Lightbulb />
          <p>{text}</p>
          {options && (
            <Button small title={describeChange(options)} onClick={() => applyAdvice(options)}>
              Apply and retry
            </Button>
          )}
        </li>
      ))}
    </ul>
  );
}

export function Verdict(): ReactElement {
  const verdict = useVerdict();
  const formula = useWorkspace((workspace) => formulaOf(shownDocument(workspace)));
  return (
    <div
      className="card verdict"
      role="status"
      aria-busy={verdict.tone === "busy"}
      data-stale={verdict.stale}
    >
      <div className="verdict-head">
        <Pill tone={verdict.tone}>{verdict.title}</Pill>
        <span className="muted">{verdict.detail}</span>
        <span className="muted formula" title={formula}>
          {formula}
        </span>
        <SearchButton />
      </div>
      <div className="verdict-body">
        {verdict.figures?.map(({ label, value }) => (
          <dl key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </dl>
        ))}
        <p>
          {verdict.sentence}
          <b>{verdict.conclusion}</b>
        </p>
      </div>
      <Remarks {...verdict} />
    </div>
  );
}

import { type ReactElement, useState } from "react";
import { isInfeasible } from "../../conic/outcome.ts";
import { objectiveText } from "../../library/report/status-text.ts";
import type { Answer } from "../../worker/progress.ts";
import { OwnSolution } from "../model/OwnSolution.tsx";
import type { Run } from "../store/runs.ts";
import { Button } from "../ui/Button.tsx";
import { digits, grouped } from "../ui/numbers.ts";
import { MatrixView } from "./MatrixView.tsx";

const PAGE_LENGTH = 200;

/** SDPA's own variable is x = −y, and the solution file holds that. */
function Vector({ y, sdpa }: { readonly y: Float64Array; readonly sdpa: boolean }): ReactElement {
  const [length, setLength] = useState(PAGE_LENGTH);
  const entries = Array.from(y.subarray(0, length), (value, k) => ({
    index: k + 1,
    value: sdpa ? -value : value,
  }));
  return (
    <section className="vector" aria-label={sdpa ? "x" : "y"}>
      <h3>
        {sdpa ? "x" : "y"}{" "}
        <span className="muted">
          {sdpa && "= −y, "}length {grouped(y.length)}
        </span>
      </h3>
      <ol className="mono">
        {entries.map(({ index, value }) => (
          <li key={index}>
            <span className="muted">{index}</span> {digits(value, 8)}
          </li>
        ))}
      </ol>
      {length < y.length && (
        <Button small onClick={() => setLength(5 * length)}>
          Show more
        </Button>
      )}
    </section>
  );
}

function cautionOf({ result, own }: Answer): string | undefined {
  if (own?.objective === null)
    return own.outcome === "unknown"
      ? "The run left no point to show. Accuracy has what it proved."
      : "There is no solution. Accuracy says how that was proved.";
  if (isInfeasible(result)) return "There is no solution. This is the ray that proves it; Accuracy says how.";
  if (result.caveat) return "This point does not attain the value above. Accuracy has its errors.";
  const isSolution = own?.format === "model" ? own.objectiveMargin !== null : objectiveText(result);
  return isSolution ? undefined : "This point is no solution. Accuracy has its errors.";
}

function Blocks({ run, answer }: { run: Run; answer: Answer }): ReactElement {
  const [chosen, setChosen] = useState(0);
  const blocks = (run.facts?.shapes ?? [])
    .map((shape, index) => ({ shape, index }))
    .filter(({ shape }) => shape.order > 0);
  const block = blocks.find(({ index }) => index === chosen) ?? blocks.at(0);
  const { y, proof } = answer.result;
  if (proof)
    return <p className="placeholder">There is no solution, and no ray to show. Accuracy has the proof.</p>;
  const caution = !answer.own && cautionOf(answer);
  return (
    <div className="tab-page solution">
      {caution && <p className="muted">{caution}</p>}
      <div className="block-pair">
        {block &&
          (["X", "S"] as const).map((name) => (
            <MatrixView key={name} run={run} name={name} block={block.index} shape={block.shape} />
          ))}
        {blocks.length > 1 && (
          <select
            className="field"
            aria-label="Block"
            value={block?.index}
            onChange={({ target }) => setChosen(Number(target.value))}
          >
            {blocks.map(({ index }) => (
              <option key={index} value={index}>
                Block {index + 1}
              </option>
            ))}
          </select>
        )}
      </div>
      <Vector y={y} sdpa={run.document.mode === "sdpa"} />
    </div>
  );
}

export default function SolutionTab({ run, answer }: { run: Run; answer: Answer }): ReactElement {
  const blocks = <Blocks run={run} answer={answer} />;
  return answer.own ? (
    <OwnSolution run={run} own={answer.own} caution={cautionOf(answer)}>
      {blocks}
    </OwnSolution>
  ) : (
    blocks
  );
}

import { Fragment, type ReactElement, useCallback, useEffect, useRef, useState } from "react";
import type { Typeset, TypesetBlock } from "../../worker/typeset.ts";
import { stepUnder, useCursor } from "../store/runs.ts";
import { type StudyProps, subjectOf, useLatest } from "../store/study.ts";
import { illustrator } from "../store/workers.ts";
import { counted, grouped, subscript } from "../ui/numbers.ts";
import { Matrix, numeral } from "./Matrix.tsx";
import type { Linking } from "./place.ts";

interface PartProps {
  readonly linking?: Linking;
  /** A variable's name or, with the numbers in, its value. */
  factorOf(variable: number): string;
}

/** Whether the list that an item was picked from has others between it and the item before. */
function followsGap(items: readonly { readonly place: number }[], k: number): boolean {
  return k > 0 && items[k].place > items[k - 1].place + 1;
}

function Objective({
  costs,
  linking,
  factorOf,
  total,
}: PartProps & Pick<Typeset, "costs"> & { readonly total?: number }): ReactElement {
  const terms = costs.map(({ variable, value }, k) => {
    const sign = value < 0 ? (k > 0 ? "− " : "−") : k > 0 ? "+ " : "";
    const size = Math.abs(value) === 1 ? "" : `${numeral(Math.abs(value))}${total === undefined ? " " : "·"}`;
    return `${followsGap(costs, k) ? "+ ⋯ " : ""}${sign}${size}${factorOf(variable)}`.replaceAll(
      " ",
      "\u00a0",
    );
  });
  return (
    <button
      type="button"
      className="typeset-objective"
      data-lit={linking?.lit.includes("objective")}
      disabled={!linking}
      onClick={() => linking?.reveal("objective")}
    >
      {terms.join(" ") || "0"}
      {total !== undefined && ` =\u00a0${numeral(total)}`}
    </button>
  );
}

function describeBlock({ kind, order, index, terms, termCount, slack }: TypesetBlock): string {
  const diagonal = kind === "diagonal";
  return [
    `Block ${grouped(index + 1)}`,
    diagonal
      ? counted(order, "linear inequality", "linear inequalities")
      : `${grouped(order)} × ${grouped(order)}`,
    terms.length < termCount && counted(termCount, "variable"),
    slack?.least !== undefined && `least ${diagonal ? "slack" : "eigenvalue"} ${numeral(slack.least)}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

function Constraint({
  block,
  linking,
  factorOf,
}: PartProps & { readonly block: TypesetBlock }): ReactElement {
  const { terms, constant, slack } = block;
  // A point is put in for a look at it, and need not be feasible.
  const holds = !(slack?.least !== undefined && slack.least < 0);
  const relation = block.kind === "diagonal" ? (holds ? "≥ 0" : "≱ 0") : holds ? "⪰ 0" : "⋡ 0";
  return (
    <div className="typeset-block">
      <h3>{describeBlock(block)}</h3>
      <div className="sum">
        {terms.map(({ matrix, grid }, k) => (
          <Fragment key={matrix}>
            {followsGap(terms, k) && <span className="term">+ ⋯</span>}
            <div className="term">
              {`${k > 0 ? "+ " : ""}${factorOf(matrix - 1)}`}
              <Matrix
                block={block}
                grid={grid}
                name={`F${subscript(matrix)}`}
                matrix={matrix}
                linking={linking}
              />
            </div>
          </Fragment>
        ))}
        <div className="term">
          −<Matrix block={block} grid={constant} name="F₀" matrix={0} linking={linking} />
          {!slack && relation}
        </div>
        {slack && (
          <div className="term slack">
            =<Matrix block={block} grid={slack.grid} name="S(x)" />
            {relation}
          </div>
        )}
      </div>
    </div>
  );
}

/** The problem as it would be printed, block by block, and on request with the current point put in. */
export default function MatricesView(props: StudyProps & { readonly linking?: Linking }): ReactElement {
  const { source, facts, course, nameOf, linking } = props;
  const [numeric, setNumeric] = useState(false);
  const steps = course?.steps ?? [];
  const step = steps[stepUnder(useCursor(), steps)];
  const point = step?.y ?? course?.y;
  const y = numeric ? point : undefined;
  const wanted = linking?.lit.find((place) => place !== "objective");
  const { value, fault } = useLatest(
    useCallback(
      async () => ({ y, ...(await illustrator.call("typeset", subjectOf(source), wanted, y)) }),
      [source, wanted, y],
    ),
  );
  const sheet = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (value && wanted) reveal(sheet.current as HTMLElement);
  }, [value, wanted]);

  const factorOf = (variable: number): string => {
    if (!value?.y) return nameOf(variable);
    const x = facts.objectiveSign * value.y[variable];
    return x < 0 ? `(${numeral(x)})` : numeral(x);
  };
  return (
    <section className="matrices" aria-label="Matrices">
      <header>
        <label title={point ? undefined : "Solve first"}>
          <input type="checkbox" checked={numeric} disabled={!point} onChange={() => setNumeric(!numeric)} />
          Put the numbers in
        </label>
        {y && <span className="muted">{step?.y ? `x at iteration ${step.iteration}` : "The final x"}</span>}
      </header>
      <div ref={sheet} className="sheet">
        {fault && <p className="placeholder">The matrices could not be shown. {fault}</p>}
        {value && (
          <>
            <h2>{facts.objectiveSign < 0 ? "minimise" : "maximise"}</h2>
            <Objective costs={value.costs} total={value.objective} linking={linking} factorOf={factorOf} />
            <h2>
              subject to <span className="muted">Σ xᵢFᵢ − F₀ ⪰ 0, block by block</span>
            </h2>
            {value.blocks.map((block, k) => (
              <Fragment key={block.index}>
                {followsGap(value.blocks, k) && (
                  <p className="muted">
                    ⋮ {counted(block.place - value.blocks[k - 1].place - 1, "more block")}
                  </p>
                )}
                <Constraint block={block} linking={linking} factorOf={factorOf} />
              </Fragment>
            ))}
          </>
        )}
      </div>
    </section>
  );
}

/** Scrolls the sheet, and never the page, so that the lit entry is in sight. */
function reveal(sheet: HTMLElement): void {
  const entry = sheet.querySelector("[data-lit=true]")?.closest("figure")?.getBoundingClientRect();
  const { top, bottom } = sheet.getBoundingClientRect();
  if (entry) sheet.scrollBy(0, Math.min(0, entry.top - top - 8) || Math.max(0, entry.bottom - bottom + 24));
}

import { ChevronDown, ChevronRight } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { ConstraintAnswer, ModelAnswer } from "../../model/answer/answer.ts";
import { revealLine } from "../store/view.ts";
import { Button } from "../ui/Button.tsx";
import { Paged } from "./Paged.tsx";
import { Entry, Value } from "./Value.tsx";

interface RowProps {
  readonly constraint: ConstraintAnswer;
  /** Given for an infeasible model. */
  readonly conflicts?: boolean;
}

function stateOf({ constraint: { kind, active }, conflicts }: RowProps): string {
  if (conflicts !== undefined) return conflicts ? "conflicts" : "";
  if (kind === "equation") return "equation";
  return active ? "active" : "inactive";
}

function Row(props: RowProps): ReactElement {
  const { line, text, name, pass, slack, multiplier } = props.constraint;
  const [open, setOpen] = useState(false);
  return (
    <>
      <tr data-state={stateOf(props)}>
        <td>
          <button
            type="button"
            className="link"
            aria-label={`Go to line ${line}`}
            onClick={() => revealLine(line)}
          >
            {line}
          </button>
        </td>
        <th scope="row" className="mono">
          {name && <b>{name}: </b>}
          {text}
          {pass && <span className="muted"> where {pass}</span>}
        </th>
        <td className="state">{stateOf(props)}</td>
        {props.conflicts === undefined && (
          <td className="mono">{slack === null ? "–" : <Entry value={slack} />}</td>
        )}
        <td className="mono">
          {multiplier.values.length === 1 ? (
            <Entry value={multiplier.values[0]} imaginary={multiplier.imaginary?.[0]} />
          ) : (
            <Button
              small
              variant="quiet"
              aria-expanded={open}
              title={`The multiplier of line ${line}`}
              onClick={() => setOpen(!open)}
            >
              {multiplier.rows}×{multiplier.columns}
              {open ? <ChevronDown /> : <ChevronRight />}
            </Button>
          )}
        </td>
      </tr>
      {open && (
        <tr className="unfolded">
          <td colSpan={5}>
            <Value matrix={{ ...multiplier, name: name ?? `multiplier${line}` }} />
          </td>
        </tr>
      )}
    </>
  );
}

/** Each constraint's slack and multiplier or, for an infeasible model, its part in the proof. */
export function Constraints({ answer }: { readonly answer: ModelAnswer }): ReactElement | null {
  const { constraints, conflict, objective } = answer;
  const isProof = objective === null;
  if (constraints.length === 0 || (isProof && conflict.length === 0)) return null;
  const lines = new Set(conflict);
  const rows = (count: number): ReactElement[] =>
    constraints
      .slice(0, count)
      .map((each, k) => (
        <Row key={k} constraint={each} conflicts={isProof ? lines.has(each.line) : undefined} />
      ));
  return (
    <Paged length={constraints.length}>
      {(count) => (
        <table className="constraints" aria-label="Constraints">
          <thead>
            <tr>
              <th>Line</th>
              <th>Constraint</th>
              <th>State</th>
              {!isProof && (
                <th title="The least entry or eigenvalue of the greater side less the lesser">Slack</th>
              )}
              <th
                title={
                  isProof ? "Its weight in the proof" : "How fast the objective improves as it is loosened"
                }
              >
                {isProof ? "Weight" : "Multiplier"}
              </th>
            </tr>
          </thead>
          <tbody>{rows(count)}</tbody>
        </table>
      )}
    </Paged>
  );
}

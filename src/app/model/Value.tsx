/** One named number, vector or matrix: to read, and to copy exactly. */
import { Check, Copy } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import { notifyFault } from "../store/notices.ts";
import { Button } from "../ui/Button.tsx";
import { brief, grouped } from "../ui/numbers.ts";
import { assignment, type Language } from "./code.ts";
import type { Named } from "./matrices.ts";

const SHOWN = { side: 12, most: 96 };
/** An entry this small beside 1 and beside the largest is within the solver's error of 0, and is greyed. */
const NEGLIGIBLE = 1e-5;
const COPIED_MS = 1500;

export function Entry({
  value,
  scale = 1,
}: {
  readonly value: number;
  readonly scale?: number;
}): ReactElement {
  const faint = Math.abs(value) < NEGLIGIBLE * scale;
  const text = Math.abs(value) < 1e-4 ? brief(value) : String(Number(value.toPrecision(faint ? 2 : 5)));
  return (
    <span className={faint ? "muted" : undefined} title={String(value)}>
      {text.replaceAll("-", "−")}
    </span>
  );
}

const upTo = (count: number): number[] => [...Array(count).keys()];

function Entries({ matrix, side }: { matrix: Named; side: number }): ReactElement {
  const { rows, columns, values, first = 1 } = matrix;
  const scale = values.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
  if (values.length === 1)
    return (
      <p className="mono">
        <Entry value={values[0]} />
      </p>
    );
  if (columns === 1 && rows > 4) {
    return (
      <ol className="mono">
        {upTo(Math.min(rows, side * side)).map((i) => (
          <li key={i}>
            <small className="muted">{i + first}</small> <Entry value={values[i]} scale={scale} />
          </li>
        ))}
      </ol>
    );
  }
  return (
    <table className="mono">
      <tbody>
        {upTo(Math.min(rows, side)).map((i) => (
          <tr key={i}>
            {upTo(Math.min(columns, side)).map((j) => (
              <td key={j}>
                <Entry value={values[i + rows * j]} scale={scale} />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function CopyButton({ matrix, language }: { matrix: Named; language: Language }): ReactElement {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    const timer = copied ? setTimeout(setCopied, COPIED_MS, false) : undefined;
    return () => clearTimeout(timer);
  }, [copied]);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(assignment(matrix, language));
      setCopied(true);
    } catch (error) {
      notifyFault(`${matrix.name} could not be copied, but Export has it as a file.`, error);
    }
  };
  return (
    <Button small variant="quiet" aria-label={`Copy ${matrix.name} for ${language}`} onClick={copy}>
      {copied ? <Check /> : <Copy />}
      {language}
    </Button>
  );
}

export function Value({ matrix }: { readonly matrix: Named }): ReactElement {
  const { name, rows, columns, values } = matrix;
  const [side, setSide] = useState(SHOWN.side);
  const isCut = columns === 1 ? rows > side * side : Math.max(rows, columns) > side;
  const shape = columns === 1 ? `length ${grouped(rows)}` : `${grouped(rows)}×${grouped(columns)}`;
  return (
    <figure className="value" aria-label={name}>
      <figcaption>
        <b className="mono">{name}</b>
        {values.length !== 1 && <span className="muted">{shape}</span>}
        <CopyButton matrix={matrix} language="MATLAB" />
        <CopyButton matrix={matrix} language="NumPy" />
      </figcaption>
      <div className="entries" tabIndex={columns > 2 ? 0 : undefined}>
        <Entries matrix={matrix} side={side} />
      </div>
      {isCut && (
        <p className="muted">
          {columns === 1 ? `The first ${grouped(side * side)}` : "The top left corner"}; a copy has all.{" "}
          {side < SHOWN.most && (
            <Button small onClick={() => setSide(2 * side)}>
              Show more
            </Button>
          )}
        </p>
      )}
    </figure>
  );
}

/** One named number, vector or matrix: to read, and to copy exactly. */
import { Check, Copy } from "lucide-react";
import { Fragment, type ReactElement, useEffect, useState } from "react";
import { pagesOf } from "../../model/answer/matrix-text.ts";
import { notifyFault } from "../store/notices.ts";
import { Button } from "../ui/Button.tsx";
import { brief, grouped } from "../ui/numbers.ts";
import { assignment, type Language } from "./code.ts";
import type { Named } from "./matrices.ts";

const SHOWN = { side: 12, most: 96 };
/** An entry this small beside 1 and beside the largest is within the solver's error of 0, and is greyed. */
const NEGLIGIBLE = 1e-5;
const COPIED_MS = 1500;

interface EntryProps {
  readonly value: number;
  readonly imaginary?: number;
  readonly scale?: number;
}

export function Entry({ value, imaginary, scale = 1 }: EntryProps): ReactElement {
  const part = (number: number, write = (text: string) => text): ReactElement => {
    const faint = Math.abs(number) < NEGLIGIBLE * scale;
    const text = Math.abs(number) < 1e-4 ? brief(number) : String(Number(number.toPrecision(faint ? 2 : 5)));
    return (
      <span className={faint ? "muted" : undefined} title={String(number)}>
        {write(text.replaceAll("-", "−"))}
      </span>
    );
  };
  return (
    <>
      {part(value)}
      {imaginary
        ? part(imaginary, (text) => `\u00a0${imaginary < 0 ? "−" : "+"}\u00a0${text.replace(/^−/, "")}i`)
        : null}
    </>
  );
}

const upTo = (count: number): number[] => [...Array(count).keys()];

function Entries({ matrix, side }: { matrix: Named; side: number }): ReactElement {
  const { rows, columns, values, imaginary, first = 1 } = matrix;
  const scale = values.reduce(
    (most, value) => Math.max(most, Math.abs(value) < Infinity ? Math.abs(value) : 0),
    1,
  );
  if (values.length === 1)
    return (
      <p className="mono">
        <Entry value={values[0]} imaginary={imaginary?.[0]} />
      </p>
    );
  if (columns === 1 && rows > 4) {
    return (
      <ol className="mono">
        {upTo(Math.min(rows, side * side)).map((i) => (
          <li key={i}>
            <small className="muted">{i + first}</small>{" "}
            <Entry value={values[i]} imaginary={imaginary?.[i]} scale={scale} />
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
                <Entry value={values[i + rows * j]} imaginary={imaginary?.[i + rows * j]} scale={scale} />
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
  const { name, rows, values, dims } = matrix;
  const pages = pagesOf(matrix);
  const [{ columns }] = pages;
  const [side, setSide] = useState(SHOWN.side);
  const isCut = pages.length > side || (columns === 1 ? rows > side * side : Math.max(rows, columns) > side);
  const shape =
    columns === 1 && !dims ? `length ${grouped(rows)}` : (dims ?? [rows, columns]).map(grouped).join("×");
  return (
    <figure className="value" aria-label={name}>
      <figcaption>
        <b className="mono">{name}</b>
        {values.length !== 1 && <span className="muted">{shape}</span>}
        <CopyButton matrix={matrix} language="MATLAB" />
        <CopyButton matrix={matrix} language="NumPy" />
      </figcaption>
      <div className="entries" tabIndex={columns > 2 ? 0 : undefined}>
        {upTo(Math.min(pages.length, side)).map((k) => (
          <Fragment key={k}>
            {dims && <small className="mono muted">{`(:,:,${k + 1})`}</small>}
            <Entries matrix={{ ...matrix, ...pages[k] }} side={side} />
          </Fragment>
        ))}
      </div>
      {isCut && (
        <p className="muted">
          {dims
            ? "The first pages"
            : columns === 1
              ? `The first ${grouped(side * side)}`
              : "The top left corner"}
          ; a copy has all.{" "}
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

import type { ReactElement } from "react";
import { subscript } from "../ui/numbers.ts";

/** A longer formula is cut here. Its copy is whole. */
const LONGEST = 1500;

/** x₂ for x(2). */
export const subscripted = (text: string): string =>
  text.replace(/(?<=[\p{L}\w])\(([\d,]+)\)/gu, (_, indices: string) =>
    indices.split(",").map(Number).map(subscript).join(","),
  );

function piece(token: string, key: number): ReactElement | string {
  if (token[0] === "^") return <sup key={key}>{token.slice(1)}</sup>;
  if (/^[\p{L}_]/u.test(token)) {
    const [name, indices] = token.split(/[()]/);
    return (
      <span key={key}>
        <var>{name}</var>
        {indices && <sub>{indices}</sub>}
      </span>
    );
  }
  const [, digits, exponent] = /^([\d.]+)e\+?(-?\d+)$/.exec(token) ?? [];
  if (exponent)
    return (
      <span key={key}>
        {digits}×10<sup>{exponent.replace("-", "−")}</sup>
      </span>
    );
  // A line may break before a sign, and nowhere else within a term.
  return token
    .replaceAll("*", "\u202f")
    .replaceAll("-", "−")
    .replace(/(?<=[+−]) /g, "\u00a0");
}

/** A polynomial in the notation of models, set as mathematics. */
export function Formula({ text }: { readonly text: string }): ReactElement {
  const shown = text.length > LONGEST ? `${text.slice(0, text.lastIndexOf(" ", LONGEST))} …` : text;
  const tokens =
    shown.match(/\^\d+|[\d.]+(?:e[+-]\d+)?|[\p{L}_][\p{L}\w]*(?:\([\d,]+\))?|[^\p{L}\w^]+/gu) ?? [];
  return <span className="maths">{tokens.map(piece)}</span>;
}

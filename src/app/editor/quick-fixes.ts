import { type Line, leadingNumbers, spanOf } from "../../formats/lines.ts";
import { DECIMAL_COMMA } from "../../formats/sdpa/errors.ts";
import { applyFix } from "../../model/errors.ts";
import { sizeOfShape } from "../../problem/shapes.ts";
import type { Fault, Written } from "../../worker/messages.ts";
import type { TextContent } from "../store/documents.ts";
import { lineOf, type Outline, outlineOf } from "./sdpa/outline.ts";

export interface QuickFix {
  readonly title: string;
  change(): Partial<Written>;
}

function splitLines(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

function editing(title: string, text: string, edit: (line: string, number: number) => string): QuickFix {
  const edited = (): string[] => splitLines(text).map((line, k) => edit(line, k + 1));
  return { title, change: () => ({ text: edited().join("\n") }) };
}

function withField(text: string, line: Line, index: number, value: number): string {
  const { start, end } = spanOf(line, index);
  return text.slice(0, start) + value + text.slice(end);
}

function countingFromOne(text: string, { objectiveLines }: Outline): QuickFix {
  return editing("Add 1 to every row and column", text, (content, number) => {
    const line = lineOf(content, number);
    const numbers = leadingNumbers(line);
    if (number <= objectiveLines[1] || numbers.length !== 5) return content;
    return withField(withField(content, line, 3, numbers[3] + 1), line, 2, numbers[2] + 1);
  });
}

function resizing(title: string, text: string, { sizes }: Outline, block: number, size: number): QuickFix {
  const { line, index } = sizes.flatMap((each) =>
    leadingNumbers(each).map((_, k) => ({ line: each, index: k })),
  )[block - 1];
  return editing(title, text, (content, number) =>
    number === line.number ? withField(content, line, index, size) : content,
  );
}

function entryFixes(text: string, outline: Outline, { kind }: Fault, number: number): QuickFix[] {
  if (kind === "zero-based") return [countingFromOne(text, outline)];
  const [, block, row, column] = leadingNumbers(lineOf(splitLines(text)[number - 1] ?? "", number));
  const shape = outline.shapes[block - 1];
  if (shape && kind === "off-diagonal")
    return [resizing(`Make block ${block} a full block`, text, outline, block, shape.order)];
  if (!shape || kind !== "index-range" || Math.min(row, column) < 1) return [];
  const order = Math.max(row, column);
  return [
    resizing(`Enlarge block ${block} to ${order}`, text, outline, block, sizeOfShape({ ...shape, order })),
  ];
}

/** The likely cures of a fault, best first. None is applied unasked. */
export function quickFixes({ mode, text }: Pick<TextContent, "mode" | "text">, fault: Fault): QuickFix[] {
  const { kind, line: at } = fault;
  if (kind === "repeated-entry") {
    return [
      { title: "Add up repeated entries", change: () => ({ duplicates: "sum" }) },
      { title: "Keep the last of each", change: () => ({ duplicates: "last" }) },
    ];
  }
  if (typeof text !== "string" || at === undefined) return [];
  if (mode === "model") {
    return (fault.fixes ?? []).map((fix) => ({
      title: fix.title,
      change: () => ({ text: applyFix(text, fix) }),
    }));
  }
  if (kind === "decimal-comma") {
    return [editing("Turn decimal commas into points", text, (line) => line.replace(DECIMAL_COMMA, "$1.$2"))];
  }
  const commentOut = editing(`Make line ${at} a comment`, text, (line, number) =>
    number === at ? `* ${line}` : line,
  );
  if (kind === "title") return [commentOut];
  const outline = outlineOf(text);
  if (!outline || at <= outline.objectiveLines[1] || kind === "dense") return [];
  return [...entryFixes(text, outline, fault, at), commentOut];
}

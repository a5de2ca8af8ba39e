// MATLAB's commands for plots in the plane.

import { Fault } from "../../errors.ts";
import type { Axes, Drawing, Scale, Series } from "../../output/figures.ts";
import { type Affine, isVector, shapeText, sizeOf } from "../../values/affine.ts";
import { transpose, vec } from "../../values/arithmetic.ts";
import { charactersOf } from "../../values/arrays.ts";
import { imaginaryPart, realPart } from "../../values/complex.ts";
import { column, row, scalar, tabulate, toDense } from "../../values/entries.ts";
import { columnsOf } from "../../values/singular.ts";
import { isNumeric, type Value } from "../../values/value.ts";
import type { Call, Row } from "../call.ts";

const STYLE = /^(?:--|-\.|[-:]|[rgbcmykw]|[o+*.xsd^v><ph])*$/;
const LONGEST_LABEL = 200;

type Style = Pick<Series, "line" | "marker" | "colour">;

const drawingOf = (call: Call): Drawing => call.context.workspace.output.drawing;

/** What it gives, if asked, is a handle that only skipped commands take. */
function command(usage: string, help: string, act: (call: Call, drawing: Drawing) => unknown): Row {
  return {
    usage,
    help,
    apply(call) {
      act(call, drawingOf(call));
      return Array(call.outputs).fill(scalar(0));
    },
  };
}

function styleOf(written: string): Style {
  const [line = ""] = /--|-\.|[-:]/.exec(written) ?? [];
  const rest = written.replace(line, "");
  const [marker = ""] = /[o+*.xsd^v><ph]/.exec(rest) ?? [];
  return { line: line || (marker ? "" : "-"), marker, colour: /[rgbcmykw]/.exec(rest)?.[0] ?? "" };
}

/** A curve for each column. A vector goes with each column, or else each row, of a matrix. */
function curves(givenX: Affine | undefined, givenY: Affine): { x: Float64Array; y: Float64Array }[] {
  const y = isVector(givenY) ? vec(givenY) : givenY;
  const x = !givenX
    ? column(Array.from({ length: y.rows }, (_, k) => k + 1))
    : isVector(givenX)
      ? vec(givenX)
      : givenX;
  const fitted = (a: Affine, other: Affine): Affine =>
    a.rows !== other.rows && other.columns === 1 ? transpose(a) : a;
  const [across, up] = [fitted(x, y), fitted(y, x)];
  if (across.rows !== up.rows || (across.columns !== up.columns && Math.min(across.columns, up.columns) > 1))
    throw new Fault(`The x values are ${shapeText(givenX ?? x)}, and the y values are ${shapeText(givenY)}.`);
  const [xs, ys] = [columnsOf(across), columnsOf(up)];
  const count = sizeOf(across) * sizeOf(up) === 0 ? 0 : Math.max(xs.length, ys.length);
  return Array.from({ length: count }, (_, k) => ({
    x: xs[k % xs.length].slice(),
    y: ys[k % ys.length].slice(),
  }));
}

/** Groups of x, y and a style, and then properties by name. One complex input is drawn in the plane. */
function seriesOf(call: Call, kind: Series["kind"]): Series[] {
  const hasNumbers = (k: number): boolean => call.has(k) && isNumeric(call.value(k));
  const series: Series[] = [];
  let k = 0;
  do {
    const first = call.numbers(k++);
    const second = hasNumbers(k)
      ? realPart(call.numbers(k++))
      : first.kind === "complex"
        ? imaginaryPart(first)
        : undefined;
    const written = call.word(k) === undefined ? undefined : call.text(k);
    const style = styleOf(written !== undefined && STYLE.test(written) ? call.text(k++) : "");
    const all = second ? curves(realPart(first), second) : curves(undefined, realPart(first));
    series.push(...all.slice(0, 1000).map((curve) => ({ kind, ...curve, ...style })));
  } while (kind === "line" && hasNumbers(k));
  const property = (name: string): string | undefined => {
    const at = call.values.findIndex((_, each) => each >= k && call.word(each) === name);
    return at >= 0 && call.word(at + 1) !== undefined ? call.text(at + 1) : undefined;
  };
  const [line, label] = [property("linestyle"), property("displayname")?.slice(0, LONGEST_LABEL)];
  return series.map((each) => ({
    ...each,
    label,
    line: line === undefined ? each.line : /^(--|-\.|[-:])$/.test(line) ? line : "",
    marker: styleOf(property("marker") ?? "").marker || each.marker,
    colour:
      property("color")
        ?.replace("black", "k")
        .match(/^[rgbcmykw]/)?.[0] ?? each.colour,
  }));
}

function plot(name: string, help: string, kind: Series["kind"], xLog = false, yLog = false): Row {
  return command(`${name}(x, …)`, help, (call, drawing) => {
    const axes = drawing.draw(seriesOf(call, kind), name === "line");
    axes.x.log ||= xLog;
    axes.y.log ||= yLog;
  });
}

function scatter(call: Call, drawing: Drawing): void {
  const { marker, colour } = styleOf(
    call.values
      .map((_, k) => call.word(k) ?? "")
      .filter((word) => STYLE.test(word))
      .join(""),
  );
  const points = curves(realPart(call.numbers(0)), realPart(call.numbers(1)));
  drawing.draw(points.map((each) => ({ kind: "line", ...each, line: "", marker: marker || "o", colour })));
}

/** The bins are ten, or as many as input 2 says, or have it as their centres. */
function hist(call: Call): Value[] {
  const values = toDense(call.data()).filter(Number.isFinite).sort();
  const [least, most] = [values[0] ?? 0, values.at(-1) ?? 0];
  const count = call.has(1) && sizeOf(call.data(1)) > 1 ? 0 : Math.max(call.whole(1, 10), 1);
  const width = (most - least) / count || 1;
  const first = most > least ? least + width / 2 : least - Math.floor(count / 2);
  const centres = toDense(count > 0 ? tabulate(1, count, (_, k) => first + k * width) : call.data(1));
  const counts = new Float64Array(centres.length);
  let bin = 0;
  for (const value of values) {
    while (bin + 1 < centres.length && value > (centres[bin] + centres[bin + 1]) / 2) bin++;
    counts[bin]++;
  }
  if (call.outputs > 0) return [row(counts), row(centres)];
  drawingOf(call).draw([{ kind: "bar", x: centres, y: counts, ...styleOf("") }]);
  return [];
}

function labelsOf(value: Value): string[] {
  const parts = value.kind === "cell" ? value.members : [value];
  return parts.map((part) => charactersOf(part).slice(0, LONGEST_LABEL));
}

/** The names end where a property, such as 'Location', begins. */
function legend(call: Call, { axes }: Drawing): void {
  const end = call.values.findIndex((_, k) =>
    /^(location|orientation|fontsize|interpreter|numcolumns|show|off|boxoff)$/.test(call.word(k) ?? ""),
  );
  const names = call.values
    .slice(0, end < 0 ? undefined : end)
    .filter((value) => !isNumeric(value))
    .flatMap(labelsOf);
  axes.series = axes.series.map((each, k) => ({ ...each, label: names[k] ?? each.label }));
}

function subplot(call: Call, drawing: Drawing): void {
  const digits = call.has(2)
    ? undefined
    : [...String(call.has(1) || call.word(0) ? call.word(0) : call.whole(0))].map(Number);
  const [rows, columns, cell] = digits ?? [call.whole(0), call.whole(1), call.data(2).factor[0]];
  if (
    !(
      rows >= 1 &&
      columns >= 1 &&
      rows * columns <= 64 &&
      Number.isInteger(cell) &&
      cell >= 1 &&
      cell <= rows * columns
    )
  )
    throw new Fault("subplot(m, n, k) chooses cell k of an m×n grid, which has up to 64.");
  drawing.subplot([rows, columns, cell]);
}

function limit(scale: Scale, low: number, high: number): void {
  if (!(low < high)) throw new Fault("The lower limit of an axis comes first.");
  scale.limits = [low, high];
}

function axis(call: Call, axes: Axes): void {
  if (call.outputs > 0 || !call.has(0))
    throw new Fault("Asking for the limits of the axes is not supported.");
  if (call.word(0) !== undefined) {
    axes.equal ||= call.values.some((_, k) => /^(equal|image)$/.test(call.word(k) ?? ""));
    return;
  }
  const [a, b, c, d] = toDense(call.data());
  limit(call.name === "ylim" ? axes.y : axes.x, a, b);
  if (call.name === "axis") limit(axes.y, c, d);
}

function hold(call: Call, { axes }: Drawing): void {
  const word = call.word(call.inputs.length - 1);
  axes.hold = word === undefined ? !axes.hold : word !== "off";
}

const labelling = (name: string, help: string, set: (axes: Axes, label: string) => unknown): Row =>
  command(`${name}(text, …)`, help, (call, { axes }) => set(axes, labelsOf(call.value()).join(", ")));

const limiting = (usage: string, help: string): Row => ({
  usage,
  help,
  apply(call) {
    axis(call, drawingOf(call).axes);
    return [];
  },
});

export const DRAWING: readonly Row[] = [
  plot("plot", "Draws y against x, as in plot(x, y, 'r--o').", "line"),
  plot("semilogx", "A plot with a logarithmic x.", "line", true),
  plot("semilogy", "A plot with a logarithmic y.", "line", false, true),
  plot("loglog", "A plot with both axes logarithmic.", "line", true, true),
  plot("line", "Adds a line to the plot.", "line"),
  plot("stairs", "A plot in steps.", "stairs"),
  plot("stem", "A plot with a stem to each point.", "stem"),
  plot("bar", "A bar chart.", "bar"),
  command("scatter(x, y, …)", "A plot of points.", scatter),
  { usage: "hist(x, bins?)", help: "A histogram, or its counts and centres.", apply: hist },
  command("figure(…)", "Starts a figure, or returns to the one with a number.", (call, drawing) =>
    drawing.open(call.has(0) && call.word(0) === undefined ? call.whole(0) || undefined : undefined),
  ),
  command("subplot(m, …)", "subplot(m, n, k) draws next in cell k of an m×n grid.", subplot),
  command("hold(…)", "After hold on, plots add to the axes.", hold),
  command("clf(…)", "Empties the figure.", (_, drawing) => drawing.clear()),
  command("close(…)", "Drops the figure, or all.", (call, drawing) => drawing.close(call.word(0) === "all")),
  labelling("title", "Names the plot.", (axes, title) => Object.assign(axes, { title })),
  labelling("xlabel", "Names the x axis.", ({ x }, label) => Object.assign(x, { label })),
  labelling("ylabel", "Names the y axis.", ({ y }, label) => Object.assign(y, { label })),
  command("legend(…)", "Names the curves, in the order of their drawing.", legend),
  limiting("axis(…)", "axis([x0 x1 y0 y1]) sets the limits, and axis equal makes the units alike."),
  limiting("xlim(…)", "xlim([x0 x1]) sets the limits of x."),
  limiting("ylim(…)", "ylim([y0 y1]) sets the limits of y."),
];

// Figures as plain data, and the state that MATLAB's drawing commands act on.

import { Fault } from "../errors.ts";
import { grouped, spend } from "../limits.ts";

const MOST_FIGURES = 24;
const MOST_SERIES = 200;
const MOST_POINTS = 200_000;

export interface Series {
  readonly kind: "line" | "stairs" | "stem" | "bar";
  /** A NaN makes a gap. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** In MATLAB's signs: "-", "--", ":" or "-.". Empty for markers alone. */
  readonly line: string;
  /** Such as "o" or "x", or empty. */
  readonly marker: string;
  /** One of MATLAB's letters, or empty for the next in turn. */
  readonly colour: string;
  label?: string;
}

export interface Scale {
  log: boolean;
  label: string;
  /** An infinite end follows the data. */
  limits: readonly [number, number];
}

export interface Axes {
  /** As subplot takes it: the rows and columns of a grid, and the first cell that is filled, from 1. */
  readonly position: readonly [rows: number, columns: number, cell: number];
  series: Series[];
  title: string;
  x: Scale;
  y: Scale;
  /** Whether a unit is equally long on both. */
  equal: boolean;
  hold: boolean;
}

export interface Figure {
  readonly number: number;
  axes: Axes[];
}

const scale = (): Scale => ({ log: false, label: "", limits: [-Infinity, Infinity] });

export const blankAxes = (): Omit<Axes, "position"> => ({
  series: [],
  title: "",
  x: scale(),
  y: scale(),
  equal: false,
  hold: false,
});

export class Drawing {
  private all: Figure[] = [];
  private figure: Figure | undefined;
  private current: Axes | undefined;

  /** Those with something in them. */
  get figures(): Figure[] {
    return this.all
      .map(({ number, axes }) => ({ number, axes: axes.filter(({ series }) => series.length > 0) }))
      .filter(({ axes }) => axes.length > 0);
  }

  get axes(): Axes {
    return this.current ?? this.subplot([1, 1, 1]);
  }

  /** Makes a figure the current one. Without a number, it is a new one. */
  open(number = Math.max(0, ...this.all.map((each) => each.number)) + 1): Figure {
    const figure = this.all.find((each) => each.number === number) ?? { number, axes: [] };
    if (!this.all.includes(figure)) this.all = [...this.all.slice(1 - MOST_FIGURES), figure];
    [this.figure, this.current] = [figure, figure.axes.at(-1)];
    return figure;
  }

  /** A grid of another shape takes the figure over. */
  subplot(position: Axes["position"]): Axes {
    const figure = this.figure ?? this.open();
    const isWhole = ([rows, columns]: Axes["position"]): boolean => rows * columns === 1;
    figure.axes = figure.axes.filter((each) => isWhole(each.position) === isWhole(position)).slice(-63);
    this.current = figure.axes.find((each) => each.position.join() === position.join()) ?? {
      position,
      ...blankAxes(),
    };
    if (!figure.axes.includes(this.current)) figure.axes.push(this.current);
    return this.current;
  }

  clear(): void {
    if (this.figure) this.figure.axes = [];
    this.current = undefined;
  }

  close(all: boolean): void {
    this.all = all ? [] : this.all.filter((each) => each !== this.figure);
    this.figure = this.all.at(-1);
    this.current = this.figure?.axes.at(-1);
  }

  /** Unless the axes are held, the series replace all that they have. */
  draw(series: readonly Series[], keeps = false): Axes {
    const { axes } = this;
    if (!axes.hold && !keeps) Object.assign(axes, blankAxes());
    const all = [...axes.series];
    for (const next of series) {
      // Points that a loop adds one at a time, in one style, make one series.
      const last = all.at(-1);
      const joins =
        last &&
        next.x.length === 1 &&
        isPoints(last) &&
        isPoints(next) &&
        last.marker === next.marker &&
        last.colour === next.colour;
      if (joins) all[all.length - 1] = { ...last, x: appended(last.x, next.x), y: appended(last.y, next.y) };
      else all.push(next);
    }
    if (all.length > MOST_SERIES || all.reduce((sum, { x }) => sum + x.length, 0) > MOST_POINTS)
      throw new Fault(
        `One plot holds up to ${MOST_SERIES} curves, with ${grouped(MOST_POINTS)} points in all.`,
      );
    axes.series = all;
    return axes;
  }
}

const isPoints = ({ kind, line, colour, label }: Series): boolean =>
  kind === "line" && !line && colour !== "" && !label;

function appended(first: Float64Array, second: Float64Array): Float64Array {
  spend(first.length / 16);
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

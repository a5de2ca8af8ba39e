const circle = (r: number): string => `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const PLUS = "m-3.5 0h7m-3.5 -3.5v7";
const CROSS = "m-3 -3l6 6m0 -6l-6 6";

const SHAPES: Readonly<Record<string, string | undefined>> = {
  "": "",
  ".": circle(1.3),
  "+": PLUS,
  x: CROSS,
  "*": `${PLUS}m0 -3.5${CROSS}`,
  s: "m-3 -3h6v6h-6z",
  d: "m0 -4l4 4l-4 4l-4 -4z",
  "^": "m0 -4l3.5 6.5h-7z",
  v: "m0 4l3.5 -6.5h-7z",
};

/** One of MATLAB's markers, as SVG path commands from its centre. */
export const markerPath = (marker: string): string => SHAPES[marker] ?? circle(3);

/** Props that give Recharts' parts the page's look. They are attributes, not classes, so that a plot can be exported. */

export const LABEL = { fill: "var(--muted)", fontSize: 10.5 } as const;

export const FILL = { position: "absolute", inset: 0 } as const;

export const MARGIN = { top: 7, right: 15, bottom: 0, left: 0 } as const;

export const GRID = { vertical: false, stroke: "var(--border)", syncWithTicks: true } as const;

const AXIS = { type: "number", tick: LABEL, tickLine: false, tickSize: 0 } as const;

export const X_AXIS = {
  ...AXIS,
  height: 20,
  tickMargin: 6,
  minTickGap: 6,
  interval: "equidistantPreserveStart",
  axisLine: { stroke: "var(--border)" },
} as const;

export const Y_AXIS = { ...AXIS, width: 42, tickMargin: 6, interval: 0, axisLine: false } as const;

export const LINE = {
  dot: false,
  activeDot: false,
  isAnimationActive: false,
  strokeLinejoin: "round",
} as const;

export const TOOLTIP = {
  isAnimationActive: false,
  cursor: { stroke: "var(--faint)" },
  position: { y: 0 },
  wrapperStyle: { zIndex: 5 },
} as const;

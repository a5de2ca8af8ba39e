import { memo, type ReactElement, useRef, useState } from "react";
import { useResize } from "../ui/use-resize.ts";
import { Bands, Dots, ErrorMark, Grid, type Placing } from "./Frame.tsx";
import { type Layout, lineOf, vertexOn } from "./layout.ts";
import { feasibleFrom, type Point, type Vertex } from "./points.ts";
import { fraction } from "./scales.ts";

function pathOf(line: readonly Vertex[], { across, up }: Placing): string {
  const moves = line.map(({ x, y }, k) => {
    const pen = typeof line[k - 1]?.y === "number" ? "L" : "M";
    return y === null ? "" : `${pen}${across(x).toFixed(1)} ${up(y).toFixed(1)}`;
  });
  return moves.join("");
}

function Drawing({ layout, width, height }: { layout: Layout; width: number; height: number }): ReactElement {
  const { chart, series, stages, measured, inset, x, y } = layout;
  const placing: Placing = {
    x,
    y,
    across: (value) => inset.left + (width - inset.left - inset.right) * fraction(x, value),
    up: (value) => inset.top + (height - inset.top - inset.bottom) * (1 - fraction(y, value)),
  };
  const own = series[series.length - 1];
  const dots = (...kinds: Point["kind"][]): Vertex[] =>
    own.points.filter(({ kind }) => kinds.includes(kind)).map((point) => vertexOn(chart, point));
  return (
    <>
      <Bands {...placing} stages={stages} />
      <Grid {...placing} feasibleAt={feasibleFrom(own.points)?.x} />
      {series
        .filter(({ points }) => points.length > 0)
        .map((each) => (
          <g key={each.label} className={each === own ? "this-run" : "other-run"}>
            <path
              d={pathOf(lineOf(chart, each.points), placing)}
              fill="none"
              stroke={each.colour}
              strokeWidth={each.width}
              strokeDasharray={each.dashes}
              strokeLinejoin="round"
            />
          </g>
        ))}
      <Dots {...placing} kind="corrector" at={dots("corrector", "whole")} />
      <Dots {...placing} kind="predictor" at={dots("predictor")} />
      {measured && <ErrorMark {...placing} {...measured} />}
    </>
  );
}

/** It is drawn in pixels, so that text and dots keep their size, and styled by attributes, so that it can be exported. */
export const Plot = memo(function Plot({ layout }: { readonly layout: Layout }): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useResize(box, setSize);
  return (
    <div ref={box} className="plot-drawing">
      <svg width="100%" height="100%" aria-hidden="true">
        {size.width > 0 && <Drawing layout={layout} width={size.width} height={size.height} />}
      </svg>
    </div>
  );
});

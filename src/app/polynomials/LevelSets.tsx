/** A polynomial in two indeterminates: darker where it is better, with its region and its best points. */
import { type ReactElement, useMemo, useRef, useState } from "react";
import type { Picture } from "../../model/polynomials/answer/answer.ts";
import { fraction } from "../charts/plot/scales.ts";
import { LABEL } from "../charts/plot/theme.ts";
import { useResize } from "../ui/use-resize.ts";
import { subscripted } from "./Formula.tsx";
import { figure } from "./numbers.ts";
import { axisOf, levelSetsOf } from "./plane.ts";

const MARGIN = { left: 42, right: 15, top: 7, bottom: 22 };
/** More points than this would hide each other's values. */
const MOST_LABELLED = 2;

export default function LevelSets({ picture }: { readonly picture: Picture }): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useResize(frame, setSize);
  const { levels, outside, equations } = useMemo(() => levelSetsOf(picture), [picture]);
  const width = Math.max(size.width - MARGIN.left - MARGIN.right, 0);
  const height = Math.max(size.height - MARGIN.top - MARGIN.bottom, 0);
  const [xAxis, yAxis] = [axisOf(picture, 0), axisOf(picture, 1)];
  const across = (x: number): number => width * fraction(xAxis, x);
  const down = (y: number): number => height * (1 - fraction(yAxis, y));
  return (
    <div ref={frame} className="level-sets">
      <svg aria-hidden="true" {...size}>
        <g transform={`translate(${MARGIN.left} ${MARGIN.top})`}>
          <svg aria-hidden="true" width={width} height={height} viewBox="0 0 1 1" preserveAspectRatio="none">
            <rect className="floor" width="1" height="1" />
            <Paths className="level" paths={levels} />
            <Paths className="outside" paths={outside ? [outside] : []} />
            <Paths className="equation" paths={equations} />
          </svg>
          <rect className="frame" width={width} height={height} />
          {xAxis.ticks.map((tick) => (
            <text key={tick} {...LABEL} x={across(tick)} y={height + 15} textAnchor="middle">
              {xAxis.label(tick)}
            </text>
          ))}
          {yAxis.ticks.map((tick) => (
            <text key={tick} {...LABEL} x={-6} y={down(tick) + 3.5} textAnchor="end">
              {yAxis.label(tick)}
            </text>
          ))}
          <text className="name" x={width - 7} y={height - 8} textAnchor="end">
            {subscripted(picture.names[0])}
          </text>
          <text className="name" x={7} y={15}>
            {subscripted(picture.names[1])}
          </text>
          {picture.points.map(([x, y], k) => (
            <g key={`${x},${y}`} className="best" transform={`translate(${across(x)} ${down(y)})`}>
              <title>{`(${figure(x, 6)}, ${figure(y, 6)})`}</title>
              <circle r="4.5" />
              {picture.value !== null && (k === 0 || picture.points.length <= MOST_LABELLED) && (
                <text
                  x={across(x) > 0.7 * width ? -9 : 9}
                  y="4"
                  textAnchor={across(x) > 0.7 * width ? "end" : "start"}
                >
                  {figure(picture.value)}
                </text>
              )}
            </g>
          ))}
        </g>
      </svg>
    </div>
  );
}

function Paths({ className, paths }: { className: string; paths: readonly string[] }): ReactElement {
  return (
    <g className={className}>
      {[...new Set(paths)].map((path) => (
        <path key={path} d={path} />
      ))}
    </g>
  );
}

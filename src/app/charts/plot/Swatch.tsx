import type { ReactElement } from "react";
import type { Stroke } from "./traces.ts";

export function Swatch({ colour, width, dashes }: Stroke): ReactElement {
  return (
    <svg className="swatch" width="20" height="8" aria-hidden="true">
      <line x2="20" y1="4" y2="4" stroke={colour} strokeWidth={width} strokeDasharray={dashes} />
    </svg>
  );
}

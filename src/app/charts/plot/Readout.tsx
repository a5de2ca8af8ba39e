import type { ReactElement } from "react";
import { Swatch } from "./Swatch.tsx";
import type { Stroke } from "./traces.ts";

export interface Reading extends Stroke {
  readonly label: string;
  readonly value: string;
}

/** What a tooltip holds: where the pointer is, and each line's value there. */
export function Readout({ title, readings }: { title: string; readings: readonly Reading[] }): ReactElement {
  return (
    <div className="readout">
      <b>{title}</b>
      {readings.map((reading) => (
        <p key={reading.label}>
          <Swatch {...reading} />
          {reading.label}
          <span className="mono">{reading.value}</span>
        </p>
      ))}
    </div>
  );
}

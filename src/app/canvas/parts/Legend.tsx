import { type ReactElement, useMemo } from "react";
import { CROWD } from "../painting/paint.ts";
import { type LegendEntry, legendOf, type Marks } from "../painting/scene.ts";

export function Legend({ marks, faded }: { readonly marks: Marks; readonly faded: boolean }): ReactElement {
  const entries = useMemo(() => legendOf(marks), [marks]);
  if (faded) return <p className="graph-legend">The marks are from an earlier answer</p>;
  return (
    <p className="graph-legend">
      {entries.map(({ style, text }) => (
        <span key={text}>
          <Swatch style={marks.edges.length > CROWD ? { ...style, dashed: false } : style} />
          {text}
        </span>
      ))}
    </p>
  );
}

function Swatch({ style }: Pick<LegendEntry, "style">): ReactElement {
  if ("square" in style) {
    const { square, fill, outline } = style;
    return (
      <i
        style={{
          background: `var(--${fill})`,
          border: `1.5px solid var(--${outline})`,
          borderRadius: square ? 2.5 : 9,
        }}
      />
    );
  }
  return (
    <i
      style={{
        width: 15,
        height: 0,
        borderTop: `2px ${style.dashed ? "dashed" : "solid"} var(--${style.colour})`,
      }}
    />
  );
}

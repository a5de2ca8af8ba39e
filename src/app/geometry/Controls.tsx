import { ZoomIn, ZoomOut } from "lucide-react";
import type { ReactElement } from "react";
import type { Axes } from "../../worker/geometry/scene.ts";
import { Button, IconButton } from "../ui/Button.tsx";
import type { Framing } from "./camera/framing.ts";

interface AxisNamesProps {
  readonly names: readonly string[];
  readonly axes: Axes;
  onChange(axes: Axes): void;
}

/** With more than two variables, an axis's name is also the way to choose it. Choosing the other's swaps them. */
export function AxisNames({ names, axes, onChange }: AxisNamesProps): ReactElement[] {
  return (["Horizontal", "Vertical"] as const).map((side, axis) => {
    const className = `axis-name ${side.toLowerCase()}`;
    const choose = (chosen: number): void => {
      const other = chosen === axes[1 - axis] ? axes[axis] : axes[1 - axis];
      onChange(axis === 0 ? [chosen, other] : [other, chosen]);
    };
    return names.length === 2 ? (
      <span key={side} className={className}>
        {names[axes[axis]]}
      </span>
    ) : (
      <select
        key={side}
        className={className}
        aria-label={`${side} axis`}
        value={axes[axis]}
        onChange={({ target }) => choose(Number(target.value))}
      >
        {[...names.keys()].map((variable) => (
          <option key={variable} value={variable}>
            {names[variable]}
          </option>
        ))}
      </select>
    );
  });
}

const FRAMINGS = [
  { value: "whole", label: "Whole", title: "Show the whole set" },
  { value: "close", label: "Follow", title: "Stay close to the current point" },
] as const;

interface CameraProps {
  /** Undefined once the user has moved the window. */
  readonly framing: Framing | undefined;
  onFrame(framing: Framing): void;
  onZoom(factor: number): void;
}

export function CameraButtons({ framing, onFrame, onZoom }: CameraProps): ReactElement {
  return (
    <div className="camera">
      <IconButton small variant="quiet" label="Zoom out" onClick={() => onZoom(1 / 2)}>
        <ZoomOut />
      </IconButton>
      <IconButton small variant="quiet" label="Zoom in" onClick={() => onZoom(2)}>
        <ZoomIn />
      </IconButton>
      {FRAMINGS.map(({ value, label, title }) => (
        <Button
          key={value}
          small
          variant="quiet"
          title={title}
          aria-pressed={framing === value}
          onClick={() => onFrame(value)}
        >
          {label}
        </Button>
      ))}
    </div>
  );
}

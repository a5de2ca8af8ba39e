import type { KeyboardEvent, PointerEvent, ReactElement } from "react";

const [LEAST, MOST] = [25, 70];
const KEY_STEPS: Record<string, number> = { ArrowLeft: -2, ArrowRight: 2, Home: -100, End: 100 };

interface DividerProps {
  /** The left pane's share of the window, in per cent. */
  readonly share: number;
  onChange(share: number): void;
}

export function Divider({ share, onChange }: DividerProps): ReactElement {
  const moveTo = (wanted: number): void => onChange(Math.max(LEAST, Math.min(MOST, wanted)));
  const grab = (event: PointerEvent): void => {
    event.preventDefault();
    event.currentTarget.setPointerCapture(event.pointerId);
  };
  const drag = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    if (currentTarget.hasPointerCapture(pointerId)) moveTo((100 * clientX) / innerWidth);
  };
  return (
    <hr
      className="divider"
      tabIndex={0}
      aria-label="Resize the panes"
      aria-orientation="vertical"
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      aria-valuenow={Math.round(share)}
      onPointerDown={grab}
      onPointerMove={drag}
      onKeyDown={({ key }: KeyboardEvent) => moveTo(share + (KEY_STEPS[key] ?? 0))}
    />
  );
}

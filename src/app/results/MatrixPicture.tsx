import { type PointerEvent, type ReactElement, useEffect, useRef } from "react";
import type { Picture } from "../../worker/messages.ts";
import { useTheme } from "../ui/theme.ts";

/** A colour, by its CSS variable, and its opacity. */
export type Paint = readonly [variable: string, opacity: number];

interface MatrixPictureProps {
  readonly picture: Picture;
  readonly label: string;
  paint(value: number): Paint;
  /** Called with the cell under the pointer, and with nothing when it leaves. */
  onPoint?(cell?: { row: number; column: number }): void;
}

const PIXELS = 480;
/** Cells at least this wide are set apart by a gap, and a negative one carries a minus sign. */
const ROOMY_CELL = 16;

function draw(canvas: HTMLCanvasElement, { size, cells }: Picture, paint: (value: number) => Paint): void {
  const side = Math.ceil(PIXELS / Math.max(1, size));
  canvas.width = canvas.height = side * Math.max(1, size);
  const context = canvas.getContext("2d");
  if (!context) return;
  const style = getComputedStyle(canvas);
  const colours: Record<string, string> = {};
  const fill = ([variable, opacity]: Paint, x: number, y: number, width: number, height: number): void => {
    colours[variable] ??= style.getPropertyValue(variable);
    context.fillStyle = colours[variable];
    context.globalAlpha = opacity;
    context.fillRect(x, y, width, height);
  };
  const gap = side >= ROOMY_CELL ? 1.5 : 0;
  cells.forEach((value, cell) => {
    const [x, y] = [(cell % size) * side, Math.floor(cell / size) * side];
    const colour = paint(value);
    if (colour[1] > 0) fill(colour, x + gap, y + gap, side - 2 * gap, side - 2 * gap);
    if (gap && value < 0)
      fill(["--text", 0.5 * colour[1]], x + 0.35 * side, y + 0.47 * side, 0.3 * side, 0.06 * side);
  });
}

export function MatrixPicture({ picture, label, paint, onPoint }: MatrixPictureProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const redraw = (): void => void (canvas.current && draw(canvas.current, picture, paint));
    redraw();
    return useTheme.subscribe(redraw);
  }, [picture, paint]);

  const point = ({ currentTarget, clientX, clientY }: PointerEvent): void => {
    const { left, top, width } = currentTarget.getBoundingClientRect();
    const index = (offset: number): number =>
      Math.max(0, Math.min(picture.size - 1, Math.floor((offset / width) * picture.size)));
    onPoint?.({ row: index(clientY - top), column: index(clientX - left) });
  };
  return (
    <canvas
      ref={canvas}
      className="matrix-picture"
      role="img"
      aria-label={label}
      onPointerMove={point}
      onPointerLeave={() => onPoint?.()}
    />
  );
}

import { CROWD, type Frame, paintEdges, prepare } from "./paint.ts";

const EDGES_PER_FRAME = 1500;

interface Sheet {
  readonly canvas: HTMLCanvasElement;
  frame?: Frame;
}

/**
 * Keeps a crowded graph fluid. Its edges are painted out of sight, a slice in each animation frame,
 * while the last finished picture stands in, moved and scaled to the present view.
 */
export class EdgeLayer {
  private shown: Sheet = { canvas: document.createElement("canvas") };
  private next: Sheet = { canvas: document.createElement("canvas") };
  private pen: CanvasRenderingContext2D | null = null;
  private painted = 0;

  /** Says whether the picture is final. If it is not, call again in the next animation frame. */
  paint(pen: CanvasRenderingContext2D, frame: Frame): boolean {
    if (frame.drawing.from.length <= CROWD) {
      this.shown.frame = undefined;
      this.pen = null;
      paintEdges(pen, frame);
      return true;
    }
    if (!looksSame(this.shown.frame, frame)) this.advance(frame);
    const old = this.shown.frame;
    if (old) {
      const { view } = frame;
      const zoom = view.scale / old.view.scale;
      const [left, top] = [view.left - zoom * old.view.left, view.top - zoom * old.view.top];
      pen.drawImage(this.shown.canvas, left, top, zoom * old.size.width, zoom * old.size.height);
    }
    return looksSame(old, frame);
  }

  /** A picture once begun is finished, even if the view has moved on: otherwise a long pan would show none. */
  private advance(wanted: Frame): void {
    if (!this.pen || !this.next.frame) {
      this.pen = prepare(this.next.canvas, wanted.size);
      this.next.frame = wanted;
      this.painted = 0;
    }
    const total = this.next.frame.drawing.from.length;
    const end = Math.min(total, this.painted + EDGES_PER_FRAME);
    paintEdges(this.pen, this.next.frame, this.painted, end);
    // Browsers put off drawing until the pixels are used, which would bring all slices into one frame.
    this.flusher.drawImage(this.next.canvas, 0, 0, 1, 1, 0, 0, 1, 1);
    this.flusher.clearRect(0, 0, 1, 1);
    this.painted = end;
    if (end < total) return;
    [this.shown, this.next] = [this.next, this.shown];
    this.pen = null;
  }

  private readonly flusher = prepare(document.createElement("canvas"), { width: 1, height: 1 });
}

function looksSame(a: Frame | undefined, b: Frame): boolean {
  return (["drawing", "marks", "palette", "view", "size"] as const).every((key) => a?.[key] === b[key]);
}

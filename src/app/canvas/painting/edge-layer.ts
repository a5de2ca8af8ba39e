import { CROWD, type Frame, type Pen, paintEdges, prepare } from "./paint.ts";
import { edgeInk, type Ink } from "./scene.ts";

const EDGES_PER_FRAME = 1000;
/** A new picture is begun only when the view and the drawing have been still for this long. */
const REST_MS = 80;

/** A picture of a frame's edges, painted up to a point. */
interface Sheet {
  readonly pen: Pen;
  readonly frame: Frame;
  readonly ink: Ink;
  painted: number;
}

/**
 * Keeps a crowded graph fluid. Its edges are painted out of sight, a slice in each animation frame,
 * while the last finished picture stands in, moved and scaled to the present view.
 */
export class EdgeLayer {
  private finished: Sheet | undefined;
  private next: Sheet | undefined;
  private latest: { readonly frame: Frame; readonly since: number } | undefined;
  private spare: HTMLCanvasElement | undefined;
  private readonly flusher = prepare(document.createElement("canvas"), { width: 1, height: 1 });

  /** Says whether the picture is final. If it is not, call again in the next animation frame. */
  paint(pen: Pen, frame: Frame): boolean {
    const { drawing, view } = frame;
    if (!isRelated(this.finished, frame)) this.finished = undefined;
    if (!shows(this.next, frame)) this.next = undefined;
    if (!this.latest || !shows(this.latest, frame)) this.latest = { frame, since: performance.now() };
    if (drawing.from.length <= CROWD) {
      paintEdges(pen, frame, edgeInk(drawing, view.scale), 0, drawing.from.length);
      return true;
    }
    const resting = performance.now() - this.latest.since > REST_MS;
    if (!this.finished || (resting && !shows(this.finished, frame))) this.advance(frame);
    const { frame: old, pen: source } = (this.finished ?? this.next) as Sheet;
    const zoom = view.scale / old.view.scale;
    const [left, top] = [view.left - zoom * old.view.left, view.top - zoom * old.view.top];
    pen.drawImage(source.canvas, left, top, zoom * old.size.width, zoom * old.size.height);
    return shows(this.finished, frame);
  }

  private advance(wanted: Frame): void {
    this.spare ??= document.createElement("canvas");
    this.next ??= {
      pen: prepare(this.spare, wanted.size),
      frame: wanted,
      ink: edgeInk(wanted.drawing, wanted.view.scale),
      painted: 0,
    };
    const { pen, frame, ink, painted } = this.next;
    this.next.painted = Math.min(frame.drawing.from.length, painted + EDGES_PER_FRAME);
    paintEdges(pen, frame, ink, painted, this.next.painted);
    // Browsers put off drawing until the pixels are used, which would bring all slices into one frame.
    this.flusher.drawImage(pen.canvas, 0, 0, 1, 1, 0, 0, 1, 1);
    this.flusher.clearRect(0, 0, 1, 1);
    if (this.next.painted < frame.drawing.from.length) return;
    this.spare = this.finished?.pen.canvas;
    this.finished = this.next;
    this.next = undefined;
  }
}

/** Whether a sheet is of this drawing or an edit of it, and so can stand in for it. */
function isRelated(sheet: Sheet | undefined, { drawing }: Frame): boolean {
  return sheet?.frame.drawing.labels === drawing.labels || sheet?.frame.drawing.from === drawing.from;
}

function shows(sheet: Pick<Sheet, "frame"> | undefined, frame: Frame): boolean {
  return (["drawing", "marks", "palette", "view", "size"] as const).every(
    (key) => sheet?.frame[key] === frame[key],
  );
}

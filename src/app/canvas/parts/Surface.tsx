import {
  type ComponentProps,
  type ReactElement,
  type RefObject,
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
} from "react";
import { useStore } from "zustand";
import { describeGraph } from "../../../graph/graph.ts";
import { useResize } from "../../ui/use-resize.ts";
import type { Drawing } from "../drawing.ts";
import { runKey } from "../editing/commands.ts";
import type { Editor } from "../editing/editor.ts";
import { Gestures } from "../editing/gestures.ts";
import { EdgeLayer } from "../painting/edge-layer.ts";
import { type Looks, paintEditor } from "../painting/paint-editor.ts";
import { type Pixel, panned, zoomed } from "../placing/view.ts";
import { InlineField } from "./InlineField.tsx";
import { SelectionBar } from "./SelectionBar.tsx";

interface SurfaceProps {
  readonly editor: Editor;
  /** The drawing that `looks` was made for. */
  readonly drawing: Drawing;
  readonly looks: Looks;
}

type CanvasRef = RefObject<HTMLCanvasElement | null>;

/** The canvas that is drawn on. */
export function Surface({ editor, drawing, looks }: SurfaceProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const help = useId();
  const pointing = useStore(editor.store, ({ hover, sketch }) => (sketch ? "rim" : hover?.part));
  const typing = useStore(editor.store, (state) => state.typing);
  const said = useStore(editor.store, (state) => state.said);
  const handlers = useInput(canvas, editor);
  const focus = (): void => canvas.current?.focus({ preventScroll: true });
  useResize(canvas, (size) => editor.resize(size));
  usePainting(canvas, editor, drawing, looks);

  return (
    <div className="graph-surface">
      {/* biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: screen readers must pass keys on to it */}
      <canvas
        ref={canvas}
        role="application"
        tabIndex={0}
        data-pointing={pointing}
        aria-describedby={help}
        aria-label={`Graph drawing: ${describeGraph(drawing.labels.length, drawing.from.length)}`}
        {...handlers}
      />
      <p id={help} hidden>
        N adds a vertex, arrow keys select, J joins the selection, E goes through a vertex's edges, Enter
        edits and Delete removes. The Edge list view has the same graph as text.
      </p>
      <p className="visually-hidden" aria-live="polite">
        {said}
      </p>
      {typing === null ? (
        <SelectionBar editor={editor} onDone={focus} />
      ) : (
        <InlineField editor={editor} typed={typing} onDone={focus} />
      )}
    </div>
  );
}

/** Paints outside React, at most once in an animation frame. */
function usePainting(canvas: CanvasRef, editor: Editor, drawing: Drawing, looks: Looks): void {
  const [layer] = useState(() => new EdgeLayer());
  useEffect(() => {
    let request = 0;
    const schedule = (): void => {
      request ||= requestAnimationFrame(paint);
    };
    const paint = (): void => {
      request = 0;
      // After an edit the marks lag by one render, which then paints.
      if (!canvas.current || editor.state.drawing !== drawing) return;
      if (!paintEditor(canvas.current, layer, editor.state, looks)) schedule();
    };
    schedule();
    const unsubscribe = editor.store.subscribe(schedule);
    return () => {
      unsubscribe();
      cancelAnimationFrame(request);
    };
  }, [canvas, editor, layer, drawing, looks]);
}

function pixelIn(element: Element, { clientX, clientY }: { clientX: number; clientY: number }): Pixel {
  const { left, top } = element.getBoundingClientRect();
  return { left: clientX - left, top: clientY - top };
}

const MIDDLE_BUTTON = 1;

function useInput(canvas: CanvasRef, editor: Editor): ComponentProps<"canvas"> {
  const gestures = useMemo(() => new Gestures(editor), [editor]);
  const spaceHeld = useRef(false);
  useWheel(canvas, editor);
  return {
    onPointerDown(event) {
      // A press that ends some typing does only that.
      if (event.button > MIDDLE_BUTTON || editor.state.typing !== null) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      gestures.down(event.pointerId, {
        at: pixelIn(event.currentTarget, event),
        byTouch: event.pointerType === "touch",
        extend: event.shiftKey || event.ctrlKey || event.metaKey,
        pan: event.button === MIDDLE_BUTTON || spaceHeld.current,
      });
    },
    onPointerMove: (event) => gestures.move(event.pointerId, pixelIn(event.currentTarget, event)),
    onPointerUp: (event) => gestures.up(event.pointerId),
    onLostPointerCapture: (event) => gestures.cancel(event.pointerId),
    onPointerLeave: () => gestures.hover(null),
    onDoubleClick: () => gestures.doubleClick(),
    onKeyDown(event) {
      if (event.key === " ") spaceHeld.current = true;
      const handled =
        event.key === " " || (event.key === "Escape" && gestures.abandon()) || runKey(editor, event);
      if (handled) event.preventDefault();
    },
    onKeyUp(event) {
      if (event.key === " ") spaceHeld.current = false;
    },
    onBlur() {
      spaceHeld.current = false;
    },
  };
}

/** React's wheel listeners are passive, and could not keep the page from scrolling. */
function useWheel(canvas: CanvasRef, editor: Editor): void {
  useEffect(() => {
    const element = canvas.current as HTMLCanvasElement;
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      const { view } = editor.state;
      const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
      // A trackpad's pinch arrives as small turns of the wheel with Ctrl held.
      const turn = Math.max(-150, Math.min(150, event.deltaY * unit * (event.ctrlKey ? 5 : 1)));
      const sideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
      editor.look(
        sideways
          ? panned(view, -event.deltaX * unit, 0)
          : zoomed(view, 2 ** (-turn / 400), pixelIn(element, event)),
      );
    };
    element.addEventListener("wheel", onWheel, { passive: false });
    return () => element.removeEventListener("wheel", onWheel);
  }, [canvas, editor]);
}

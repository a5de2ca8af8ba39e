import {
  type KeyboardEvent,
  type ReactElement,
  type RefObject,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { useStore } from "zustand";
import { isWeight, WEIGHT_RANGE } from "../../../graph/graph.ts";
import type { Drawing } from "../drawing.ts";
import type { Editor, EditorState } from "../editing/editor.ts";
import { rename, type Selection, weigh } from "../editing/edits.ts";
import { weightLabel, weightLabels } from "../painting/scene.ts";
import { type Pixel, pointOf, toPixel } from "../placing/view.ts";

interface InlineFieldProps {
  readonly editor: Editor;
  /** The key that began the typing, which then replaces the old text. */
  readonly typed: string;
  readonly onDone: () => void;
}

/** The drawing with the selection's weight or label set to `text`, or why that cannot be. */
function edited(drawing: Drawing, { vertices, edges }: Selection, text: string): Drawing | string {
  if (edges.length > 0) {
    const plain = text.replace("−", "-").replace(/,(?!\d{3}$)/, ".");
    const weight = /^[-+.\d]+(e[-+]?\d+)?$/i.test(plain) ? Number(plain) + 0 : Number.NaN;
    if (Number.isNaN(weight)) return "Type a number, such as 2 or -0.5.";
    return isWeight(weight) ? weigh(drawing, edges, weight) : `A weight is ${WEIGHT_RANGE}.`;
  }
  if (text === "") return "Type a label.";
  const taken = drawing.labels.some((label, v) => label === text && v !== vertices[0]);
  return taken ? "Another vertex has this label." : rename(drawing, vertices[0], text);
}

/** Over the weight or the vertex that is being edited, but never out of sight. */
function placeOf({
  drawing,
  selection: { vertices, edges },
  view,
  size,
}: Pick<EditorState, "drawing" | "selection" | "view" | "size">): Pixel {
  const point =
    edges.length > 0
      ? (weightLabels(drawing, Infinity)[edges[0]] ?? weightLabel(drawing, edges[0]))
      : pointOf(drawing, vertices[0]);
  const { left, top } = toPixel(view, point);
  const within = (value: number, length: number): number => Math.max(64, Math.min(length - 64, value));
  return { left: within(left, size.width), top: within(top, size.height) };
}

/** Edits a weight or a label in place. Enter or leaving the field keeps it, and Escape does not. */
export function InlineField({ editor, typed, onDone }: InlineFieldProps): ReactElement {
  const [{ drawing, selection }] = useState(editor.state);
  const { view, size } = useStore(editor.store);
  const weighing = selection.edges.length > 0;
  const old = weighing ? String(drawing.weight[selection.edges[0]]) : drawing.labels[selection.vertices[0]];
  const [text, setText] = useState(typed || old);
  const [refused, setRefused] = useState<string | null>(null);
  const input = useFocusOnMount(!typed);
  const outcome = edited(drawing, selection, text.trim());
  const fault = typeof outcome === "string" && refused === text ? outcome : "";

  const close = (keep: boolean): void => {
    if (editor.state.typing === null) return;
    editor.set({ typing: null });
    if (keep && typeof outcome !== "string") editor.commit(outcome, `Set to ${text}`);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if ((event.key !== "Enter" && event.key !== "Escape") || event.nativeEvent.isComposing) return;
    event.preventDefault();
    if (event.key === "Enter" && typeof outcome === "string") setRefused(text);
    else {
      close(event.key === "Enter");
      onDone();
    }
  };
  return (
    <div className="graph-inline" style={placeOf({ drawing, selection, view, size })}>
      <input
        ref={input}
        className="field"
        value={text}
        size={Math.max(4, Math.min(24, text.length + 1))}
        autoComplete="off"
        aria-label={weighing ? "Weight" : "Label"}
        aria-invalid={fault !== ""}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={onKeyDown}
        onBlur={() => close(true)}
      />
      <p className="graph-inline-fault" aria-live="polite">
        {fault}
      </p>
    </div>
  );
}

function useFocusOnMount(selectsAll: boolean): RefObject<HTMLInputElement | null> {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    input.current?.focus({ preventScroll: true });
    if (selectsAll) input.current?.select();
  }, [selectsAll]);
  return input;
}

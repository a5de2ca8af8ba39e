import { type KeyboardEvent, type ReactElement, useEffect, useId, useRef, useState } from "react";
import { useStore } from "zustand";
import { isWeight, WEIGHT_RANGE } from "../../graph/graph.ts";
import type { Drawing } from "./drawing.ts";
import type { Editor } from "./editor.ts";
import { rename, type Selection, weigh } from "./edits.ts";
import { weightLabel, weightLabels } from "./scene.ts";
import { pointOf, toPixel } from "./view.ts";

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

/** Edits a weight or a label in place. Enter or leaving the field keeps it, and Escape does not. */
export function InlineField({ editor, typed, onDone }: InlineFieldProps): ReactElement {
  const [{ drawing, selection }] = useState(editor.state);
  const { view, size } = useStore(editor.store);
  const [[edge], [vertex]] = [selection.edges, selection.vertices];
  const weighing = edge !== undefined;
  const [text, setText] = useState(
    typed || (weighing ? String(drawing.weight[edge]) : drawing.labels[vertex]),
  );
  const [fault, setFault] = useState("");
  const input = useRef<HTMLInputElement>(null);
  const faultId = useId();
  useEffect(() => {
    input.current?.focus({ preventScroll: true });
    if (!typed) input.current?.select();
  }, [typed]);

  const outcome = edited(drawing, selection, text.trim());
  const close = (keep: boolean): void => {
    if (editor.state.typing === null) return;
    editor.set({ typing: null });
    if (keep && typeof outcome !== "string") editor.commit(outcome, `Set to ${text}`);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if ((event.key !== "Enter" && event.key !== "Escape") || event.nativeEvent.isComposing) return;
    event.preventDefault();
    if (event.key === "Enter" && typeof outcome === "string") {
      setFault(outcome);
      return;
    }
    close(event.key === "Enter");
    onDone();
  };
  const { left, top } = toPixel(
    view,
    weighing
      ? (weightLabels(drawing, Infinity)[edge] ?? weightLabel(drawing, edge))
      : pointOf(drawing, vertex),
  );
  const within = (value: number, length: number): number => Math.max(64, Math.min(length - 64, value));

  return (
    <div className="graph-inline" style={{ left: within(left, size.width), top: within(top, size.height) }}>
      <input
        ref={input}
        className="field"
        value={text}
        size={Math.max(4, Math.min(24, text.length + 1))}
        autoComplete="off"
        spellCheck={false}
        aria-label={weighing ? "Weight" : "Label"}
        aria-invalid={fault !== ""}
        aria-describedby={faultId}
        onChange={(event) => {
          setText(event.target.value);
          setFault("");
        }}
        onKeyDown={onKeyDown}
        onBlur={() => close(true)}
      />
      <p id={faultId} className="graph-inline-fault" aria-live="polite">
        {fault}
      </p>
    </div>
  );
}

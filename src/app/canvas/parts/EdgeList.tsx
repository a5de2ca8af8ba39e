import {
  type ClipboardEvent,
  type ReactElement,
  useEffect,
  useEffectEvent,
  useId,
  useMemo,
  useState,
} from "react";
import { readGraph } from "../../../formats/graph/read.ts";
import { writeEdgeList } from "../../../formats/graph/write.ts";
import { InputError } from "../../../problem/errors.ts";
import type { Fault } from "../../../worker/messages.ts";
import { Button } from "../../ui/Button.tsx";
import { grouped } from "../../ui/numbers.ts";
import { drawGraph } from "../arrange.ts";
import { type Drawing, EMPTY_DRAWING, graphOf, sameGraph } from "../drawing.ts";
import type { Editor } from "../editing/editor.ts";
import { NOTHING, redraw } from "../editing/edits.ts";

interface EdgeListProps {
  readonly editor: Editor;
  readonly drawing: Drawing;
  onFault(fault: Fault | undefined): void;
}

/** A text box takes a noticeable time to lay out more lines than this. */
const QUICK_LINES = 3000;
const PAUSE_MS = 350;
/** With more new vertices than this at once, the whole graph is arranged afresh. */
const FEW_VERTICES = 4;

/** The graph as text. Editing either one changes the other. */
export default function EdgeList(props: EdgeListProps): ReactElement {
  const [wanted, setWanted] = useState(false);
  const edges = props.drawing.from.length;
  return (
    <div className="graph-list">
      {edges <= QUICK_LINES || wanted ? (
        <EdgeText {...props} />
      ) : (
        <div className="graph-list-offer">
          <p className="muted">This list has {grouped(edges)} lines, and will be slow to edit.</p>
          <Button onClick={() => setWanted(true)}>Show the list</Button>
        </div>
      )}
    </div>
  );
}

/** What the user typed. It stays on show for as long as the graph is the one that it was typed for, or gave. */
interface Typed {
  readonly text: string;
  readonly graph: Drawing;
  readonly pending: boolean;
  readonly fault?: Fault;
  readonly notes?: string;
}

function EdgeText({ editor, drawing, onFault }: EdgeListProps): ReactElement {
  const [lastTyped, setTyped] = useState<Typed | null>(null);
  const typed = lastTyped && sameGraph(lastTyped.graph, drawing) ? lastTyped : null;
  const written = useMemo(() => writeEdgeList(graphOf(drawing)), [drawing]);
  const messageId = useId();
  const type = (text: string): void => setTyped({ text, graph: drawing, pending: true, fault: typed?.fault });

  const apply = async (): Promise<void> => {
    if (!typed?.pending) return;
    const outcome = await applyText(editor, typed.text);
    // More may have been typed while the graph was being arranged.
    setTyped((now) =>
      now === typed
        ? { text: typed.text, ...outcome, pending: false }
        : now && { ...now, graph: outcome.graph },
    );
  };
  const onPause = useEffectEvent(apply);
  useEffect(() => {
    const timer = typed?.pending ? setTimeout(onPause, PAUSE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [typed]);
  const fault = typed?.fault;
  useEffect(() => {
    onFault(fault);
    return () => onFault(undefined);
  }, [fault, onFault]);

  return (
    <>
      <textarea
        aria-label="Edge list"
        aria-describedby={messageId}
        aria-invalid={Boolean(fault)}
        value={typed?.text ?? written}
        placeholder={"1 2\n2 3 0.5\nAda Grace"}
        wrap="off"
        spellCheck={false}
        autoCapitalize="off"
        onChange={(event) => type(event.target.value)}
        onBlur={apply}
        onPaste={(event) => pasteFile(event, type)}
      />
      <p id={messageId} className={fault ? "fault" : "muted"} aria-live="polite">
        {fault?.line && `Line ${fault.line}: `}
        {fault?.message || typed?.notes || "One edge to a line: two labels, and perhaps a weight."}
      </p>
    </>
  );
}

async function applyText(editor: Editor, text: string): Promise<Pick<Typed, "graph" | "fault" | "notes">> {
  const old = editor.state.drawing;
  try {
    const blank = { graph: graphOf(EMPTY_DRAWING), notes: [] };
    const { graph, notes } = text.trim() === "" ? blank : readGraph(text, { format: "edgelist" });
    const known = new Set(old.labels);
    const added = graph.labels.filter((label) => !known.has(label)).length;
    const next = added > FEW_VERTICES ? await drawGraph(graph) : redraw(old, graph);
    if (editor.state.drawing !== old || sameGraph(old, next)) return { graph: old };
    const { fitting } = editor.state;
    editor.commit(next, "", NOTHING);
    if (fitting || added > 0) editor.fit();
    return { graph: next, notes: notes.filter((note) => /loop|repeat/.test(note)).join(" ") };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Advice on the command line's flags is of no use here.
    const message = error.message.replace(/, or (choose with|name every).*/, ".");
    return { graph: old, fault: { cause: "input", message, line: error.line } };
  }
}

/** A graph file of another format, pasted over the whole list, becomes its edge list. */
function pasteFile(event: ClipboardEvent<HTMLTextAreaElement>, type: (text: string) => void): void {
  const { selectionStart, selectionEnd, value } = event.currentTarget;
  if (selectionEnd - selectionStart < value.length) return;
  try {
    const { graph, format } = readGraph(event.clipboardData.getData("text"));
    if (format === "edgelist" || format === "graph6") return;
    event.preventDefault();
    type(writeEdgeList(graph));
  } catch (error) {
    // Pasted as it is, the text gets its message like any other.
    if (!(error instanceof InputError)) throw error;
  }
}

/** Shows how a graph file was read, and tries other readings before the user takes one. */
import { Check, CircleAlert } from "lucide-react";
import { type ReactElement, useCallback, useState } from "react";
import type { GraphFormat, GraphOptions, TablePreview } from "../../formats/graph/read.ts";
import { faultIn } from "../../worker/client.ts";
import { type Attempt, attemptOpening, useRereading } from "../store/opening.ts";
import { showDialog } from "../store/view.ts";
import { reader } from "../store/workers.ts";
import { Button } from "../ui/Button.tsx";
import { useAnswer } from "../ui/use-answer.ts";
import { ColumnTable } from "./ColumnTable.tsx";
import { inPageWords } from "./words.ts";

/** The formats that have no mark of their own, and so may be taken for each other. */
const FORMATS = {
  "": "Recognised by its content",
  csv: "A table with one edge to a row",
  edgelist: "A plain edge list",
  adjlist: "An adjacency list",
  matrix: "An adjacency matrix",
  rudy: "rudy: the counts, then the edges",
  metis: "METIS",
} satisfies Partial<Record<GraphFormat | "", string>>;

interface Trial {
  readonly text: string;
  readonly opens: boolean;
  readonly table?: TablePreview;
}

async function trial(file: Blob, options: GraphOptions): Promise<Trial> {
  try {
    const opened = await reader.call("open", file, options);
    if (opened.mode !== "graph") return { text: "This is no graph.", opens: false };
    return { text: opened.notes.join(" "), opens: true, table: opened.table };
  } catch (error) {
    const { message, line, kind } = faultIn(error);
    const isTable = [undefined, "csv", "edgelist"].includes(options.format);
    const table = isTable ? await reader.call("table", file, options).catch(() => undefined) : undefined;
    // Repeated edges are settled on the way in, by a notice's buttons.
    return { text: `${line ? `Line ${line}: ` : ""}${message}`, opens: kind === "repeated-entry", table };
  }
}

interface ChoiceProps {
  readonly options: GraphOptions;
  onChange(options: GraphOptions): void;
}

function Choices({ options: { format, weights, duplicates }, onChange }: ChoiceProps): ReactElement {
  return (
    <div className="reading-choices">
      <label>
        Format
        <select
          className="field"
          value={format ?? ""}
          onChange={({ target }) =>
            onChange({ format: (target.value as GraphFormat) || undefined, weights, duplicates })
          }
        >
          {Object.entries(FORMATS).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      </label>
      <label title="The name of the attribute or column that holds the weights, or “none”">
        Weights
        <input
          className="field"
          placeholder="a name, or none"
          spellCheck={false}
          value={weights === false ? "none" : (weights ?? "")}
          onChange={({ target: { value } }) =>
            onChange({ format, duplicates, weights: value === "none" ? false : value || undefined })
          }
        />
      </label>
    </div>
  );
}

export default function ReadingDialog(): ReactElement {
  const attempt = useRereading((state) => state.attempt) as Attempt;
  const [options, setOptions] = useState(attempt.options ?? {});
  const { value, pending } = useAnswer(useCallback(() => trial(attempt.file, options), [attempt, options]));
  const table = value?.table && {
    rows: value.table.rows,
    header: options.header ?? value.table.header,
    columns: options.columns ?? value.table.columns,
  };
  const accept = (): void => {
    showDialog(undefined);
    void attemptOpening({ ...attempt, options });
  };
  return (
    <div className="reading-dialog">
      <Choices options={options} onChange={setOptions} />
      {table && (
        <>
          <ColumnTable table={table} onChange={(columns) => setOptions({ ...options, columns })} />
          <label className="check">
            <input
              type="checkbox"
              checked={table.header}
              onChange={() => setOptions({ ...options, header: !table.header })}
            />
            The first row names the columns
          </label>
        </>
      )}
      <div className={value?.opens === false ? "reading fault" : "reading"} aria-live="polite">
        {value?.opens === false ? <CircleAlert /> : <Check />}
        <p>{value ? inPageWords(value.text) : "Reading…"}</p>
      </div>
      <Button variant="primary" disabled={pending || !value?.opens} onClick={accept}>
        Read it this way
      </Button>
    </div>
  );
}

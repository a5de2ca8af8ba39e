/** Shows how a file was read, and tries other readings before the user takes one. */
import { Check, CircleAlert } from "lucide-react";
import { type ReactElement, useCallback, useState } from "react";
import type { FileKind } from "../../formats/detect.ts";
import type { GraphFormat, TablePreview } from "../../formats/graph/read.ts";
import { faultIn } from "../../worker/client.ts";
import type { Fault, OpenOptions, Source } from "../../worker/messages.ts";
import { type Attempt, attemptOpening, useRereading } from "../store/opening.ts";
import { showDialog } from "../store/view.ts";
import { reader } from "../store/workers.ts";
import { Button } from "../ui/Button.tsx";
import { useAnswer } from "../ui/use-answer.ts";
import { ColumnTable } from "./ColumnTable.tsx";
import { describeReading, inPageWords } from "./words.ts";

/** Of the graphs' formats, those that have no mark of their own, and so may be taken for each other. */
const READINGS: readonly { label: string; kind?: FileKind; format?: GraphFormat }[] = [
  { label: "What it is recognised as" },
  { label: "An SDPA problem", kind: "sdpa" },
  { label: "A model", kind: "model" },
  { label: "A CBF problem", kind: "cbf" },
  { label: "A graph, in any format", kind: "graph" },
  { label: "A table with one edge to a row", kind: "graph", format: "csv" },
  { label: "A plain edge list", kind: "graph", format: "edgelist" },
  { label: "An adjacency list", kind: "graph", format: "adjlist" },
  { label: "An adjacency matrix", kind: "graph", format: "matrix" },
  { label: "rudy: the counts, then the edges", kind: "graph", format: "rudy" },
  { label: "METIS", kind: "graph", format: "metis" },
];

interface Trial {
  readonly text: string;
  readonly isSound: boolean;
  /** A faulty text opens in its editor, and repeated edges are settled by a notice's buttons. */
  readonly opens: boolean;
  readonly isGraph: boolean;
  readonly table?: TablePreview;
}

function faultText({ message, line }: Fault): string {
  return inPageWords(`${line ? `Line ${line}: ` : ""}${message}`);
}

async function textTrial(source: Source): Promise<Trial> {
  const outcome = await reader.call("check", source).then(
    ({ description }) => ({ text: `Read ${description}.`, isSound: true }),
    (error) => ({ text: faultText(faultIn(error)), isSound: false }),
  );
  return { ...outcome, opens: true, isGraph: false };
}

async function trial({ file, name }: Attempt, options: OpenOptions): Promise<Trial> {
  try {
    const opened = await reader.call("open", file, { ...options, name });
    if (opened.mode !== "graph") return textTrial(opened);
    return { text: describeReading(opened), isSound: true, opens: true, isGraph: true, table: opened.table };
  } catch (error) {
    const fault = faultIn(error);
    const isTable = [undefined, "csv", "edgelist"].includes(options.format);
    const table = isTable ? await reader.call("table", file, options).catch(() => undefined) : undefined;
    return {
      text: faultText(fault),
      isSound: false,
      opens: fault.kind === "repeated-entry",
      isGraph: true,
      table,
    };
  }
}

interface ChoiceProps {
  readonly options: OpenOptions;
  readonly isGraph: boolean;
  onChange(options: OpenOptions): void;
}

function Choices({ options, isGraph, onChange }: ChoiceProps): ReactElement {
  const { kind, format, header, weights, duplicates } = options;
  return (
    <div className="reading-choices">
      <label>
        Format
        <select
          className="field"
          value={READINGS.findIndex((each) => each.kind === kind && each.format === format)}
          onChange={({ target }) => {
            const { label: _, ...reading } = READINGS[target.selectedIndex];
            onChange({ ...reading, weights, duplicates });
          }}
        >
          {READINGS.map(({ label }, k) => (
            <option key={label} value={k}>
              {label}
            </option>
          ))}
        </select>
      </label>
      {isGraph && (
        <label title="The name of the attribute or column that holds the weights, or “none”">
          Weights
          <input
            className="field"
            placeholder="a name, or none"
            spellCheck={false}
            value={weights === false ? "none" : (weights ?? "")}
            onChange={({ target: { value } }) =>
              onChange({
                kind,
                format,
                header,
                duplicates,
                weights: value === "none" ? false : value || undefined,
              })
            }
          />
        </label>
      )}
    </div>
  );
}

export default function ReadingDialog(): ReactElement {
  const attempt = useRereading((state) => state.attempt) as Attempt;
  const [options, setOptions] = useState(attempt.options ?? {});
  const { value, pending } = useAnswer(useCallback(() => trial(attempt, options), [attempt, options]));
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
      <Choices options={options} isGraph={value?.isGraph ?? false} onChange={setOptions} />
      {table && (
        <>
          <ColumnTable
            table={table}
            onChange={(columns) => setOptions({ ...options, columns, weights: undefined })}
          />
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
      <div className={value?.isSound === false ? "reading fault" : "reading"} aria-live="polite">
        {value?.isSound === false ? <CircleAlert /> : <Check />}
        <p>{value?.text ?? "Reading…"}</p>
      </div>
      <Button variant="primary" disabled={pending || !value?.opens} onClick={accept}>
        Read it this way
      </Button>
    </div>
  );
}

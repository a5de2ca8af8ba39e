import type { ReactElement } from "react";
import { writeAnswerCsv, writeGraph } from "../../formats/graph/write.ts";
import type { Answer } from "../../worker/progress.ts";
import { graphOf } from "../canvas/drawing.ts";
import { drawingPng, drawingSvg } from "../canvas/painting/export.ts";
import { scriptOf } from "../model/code.ts";
import { type GraphDocument, isEmpty, type ModelDocument } from "../store/documents.ts";
import { sdpaFormOf } from "../store/opening.ts";
import { type Run, useIsStale, useShownRun } from "../store/runs.ts";
import { showDialog, useView } from "../store/view.ts";
import { shownDocument, useWorkspace } from "../store/workspace.ts";
import { MenuGroup, MenuItem } from "../ui/Menu.tsx";
import { chartsSvg } from "./charts-svg.ts";
import { MAT_ENDING, problemFile } from "./file-names.ts";
import { iterationCsv, resultJson, resultMat } from "./run-files.ts";
import { downloadFactorFile, downloadSolutionFile, saveAs } from "./save.ts";

interface FileItemProps {
  readonly label: string;
  readonly ending: string;
  /** Absent while there is nothing to write. */
  readonly make: (() => Blob | string | Promise<Blob>) | undefined;
}

function FileItem({ label, ending, make }: FileItemProps): ReactElement {
  const extension = ending.slice(ending.lastIndexOf("."));
  return (
    <MenuItem
      label={label}
      aside={extension}
      disabled={!make}
      onSelect={() => make && saveAs(ending, make)}
    />
  );
}

function GraphItems({ document, run }: { document: GraphDocument; run: Run | undefined }): ReactElement {
  const { drawing } = document;
  const graph = graphOf(drawing);
  const file = writeGraph(graph);
  const answer = run?.answer?.rounded;
  const solved = answer ? { drawing, answer } : null;
  return (
    <>
      <FileItem label="Graph file" ending={`.${file.extension}`} make={() => file.text} />
      <FileItem label="Relaxation in SDPA format" ending=".dat-s" make={() => sdpaFormOf(document)} />
      <FileItem
        label="Answer by vertex"
        ending="-answer.csv"
        make={answer && (() => writeAnswerCsv(graph, answer))}
      />
      <FileItem label="Drawing" ending=".svg" make={() => drawingSvg(drawing, solved)} />
      <FileItem label="Drawing as a picture" ending=".png" make={() => drawingPng(drawing, solved)} />
    </>
  );
}

function ValueItems({ document, answer }: { document: ModelDocument; answer?: Answer }): ReactElement {
  const own = answer?.own;
  const file = own?.format === "model" ? undefined : own;
  return (
    <>
      {document.format !== "model" && (
        <FileItem
          label="x and y as a MAT file"
          ending={MAT_ENDING}
          make={answer && file && (() => resultMat(file, answer))}
        />
      )}
      <FileItem
        label="Variables for MATLAB"
        ending="_solution.m"
        make={own && (() => scriptOf(own, "MATLAB"))}
      />
      <FileItem
        label="Variables for NumPy"
        ending="_solution.py"
        make={own && (() => scriptOf(own, "NumPy"))}
      />
    </>
  );
}

export default function ExportItems(): ReactElement {
  const document = useWorkspace(shownDocument);
  const enlarged = useView((view) => view.enlarged);
  const latest = useShownRun();
  const run = useIsStale(latest) || !latest?.iterations.length ? undefined : latest;
  const answer = run?.answer;
  return (
    <>
      <MenuGroup label="The run">
        {document.mode === "model" && <ValueItems document={document} answer={answer} />}
        <MenuItem
          label={document.mode === "model" ? "Solution of the SDPA form" : "Solution file"}
          aside=".sol"
          disabled={!answer || run.facts?.factorOnly}
          onSelect={downloadSolutionFile}
        />
        {answer?.hasFactor && (
          <MenuItem label="Factor V, where X = VV′" aside=".txt" onSelect={downloadFactorFile} />
        )}
        <FileItem label="Result as JSON" ending=".json" make={answer && (() => resultJson(run, answer))} />
        <FileItem label="Iterations" ending="-iterations.csv" make={run && (() => iterationCsv(run))} />
        <FileItem label="Charts" ending="-charts.svg" make={run && !enlarged ? chartsSvg : undefined} />
        <MenuItem
          label="Command that repeats it…"
          disabled={isEmpty(document)}
          onSelect={() => showDialog("command")}
        />
      </MenuGroup>
      {!isEmpty(document) && (
        <MenuGroup label="The problem">
          {document.mode === "graph" ? (
            <GraphItems document={document} run={run} />
          ) : (
            <FileItem {...problemFile(document)} make={() => document.text} />
          )}
          {document.mode === "model" && (
            <FileItem label="Its SDPA form" ending=".dat-s" make={() => sdpaFormOf(document)} />
          )}
        </MenuGroup>
      )}
    </>
  );
}

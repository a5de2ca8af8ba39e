import { BookOpen, FileBox } from "lucide-react";
import { lazy, type ReactElement, useCallback, useState } from "react";
import { describeBytes } from "../../problem/describe.ts";
import { whyNotDrawn } from "../../worker/geometry/limits.ts";
import type { Facts } from "../../worker/progress.ts";
import { Reading } from "../editor/Reading.tsx";
import { type Studied, StudySide, VIEWS, type ViewName } from "../editor/StudySide.tsx";
import { TextSide } from "../editor/TextSide.tsx";
import { useCheck } from "../store/checking.ts";
import { viewAsSdpa } from "../store/opening.ts";
import { showDialog } from "../store/view.ts";
import { useWorkspace } from "../store/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { Segmented } from "../ui/Segmented.tsx";
import { AddData, DataFiles } from "./DataFiles.tsx";
import { Sliders } from "./Sliders.tsx";

const GeometryView = lazy(() => import("../geometry/GeometryView.tsx"));

const MODEL_VIEWS = VIEWS.filter(({ value }) => value !== "matrices");
const FILE_NAMES = { sedumi: "SeDuMi file", cbf: "Conic Benchmark Format" };
const ON_THE_PRIMAL_SIDE =
  "There is no picture in your variables. This model is solved faster with them as the matrix X, so the solver's steps are among its multipliers. View as SDPA draws those.";

const HINT = (
  <>
    Declare unknowns with <code>variable</code>, then write <code>minimize …</code> and a constraint on each
    line. Type <code>{">>"}</code> for ⪰. A CVX script pastes in as it is.
  </>
);

function whyNot(facts: Facts): string | undefined {
  return facts.model?.axes === null ? ON_THE_PRIMAL_SIDE : whyNotDrawn(facts);
}

function NamedGeometry(study: Studied): ReactElement {
  const axes = study.facts.model?.axes;
  return <GeometryView {...study} nameOf={useCallback((k: number) => axes?.[k] ?? "", [axes])} />;
}

function MatFile({ file }: { readonly file: Blob }): ReactElement {
  return (
    <div className="text-side mat-file">
      <FileBox />
      <p className="statement">minimise c′x, where Ax = b and x ∈ K</p>
      <p className="muted">
        This MAT file of {describeBytes(file.size)} is binary, so it is not edited here. Download solution
        gives x and y as a MAT file.
      </p>
    </div>
  );
}

export default function ModelPane(): ReactElement {
  const { format, text, files } = useWorkspace(({ model }) => model);
  const mat = format === "sedumi" && text instanceof Blob ? text : undefined;
  const [view, setView] = useState<ViewName>("text");
  const isSound = useCheck()?.facts !== undefined;
  return (
    <div className="text-pane model-pane">
      <div className="text-and-view">
        <div className="view-bar">
          {format === "model" ? (
            <>
              <Segmented label="View" value={view} options={MODEL_VIEWS} onChange={setView} />
              <Button variant="quiet" onClick={() => showDialog("notation")}>
                <BookOpen />
                Notation
              </Button>
              <AddData />
            </>
          ) : (
            <b>{FILE_NAMES[format]}</b>
          )}
          <Button disabled={!isSound} title="The semidefinite program that this becomes" onClick={viewAsSdpa}>
            View as SDPA
          </Button>
        </div>
        {mat ? <MatFile file={mat} /> : <TextSide mode="model" />}
        {format === "model" && view === "geometry" && (
          <StudySide mode="model" View={NamedGeometry} whyNot={whyNot} />
        )}
      </div>
      {format === "model" && typeof text === "string" && <Sliders text={text} />}
      {files && <DataFiles files={files} />}
      <Reading hint={HINT} />
    </div>
  );
}

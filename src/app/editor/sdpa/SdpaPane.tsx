import { type ReactElement, useState } from "react";
import { Segmented } from "../../ui/Segmented.tsx";
import { Reading } from "../Reading.tsx";
import { VIEWS, type ViewName } from "../StudySide.tsx";
import { TextSide } from "../TextSide.tsx";
import { SdpaView } from "./SdpaView.tsx";

export default function SdpaPane(): ReactElement {
  const [view, setView] = useState<ViewName>("geometry");
  return (
    <div className="text-pane">
      <div className="text-and-view">
        <div className="view-bar">
          <Segmented label="View" value={view} options={VIEWS} onChange={setView} />
        </div>
        <TextSide mode="sdpa" />
        {view !== "text" && <SdpaView view={view} />}
      </div>
      <Reading hint="Sparse or dense SDPA format. Files may be gzipped." />
    </div>
  );
}

import type { ReactElement } from "react";
import { useDrawnRun, useIsStale } from "../store/runs.ts";
import { shownDocument, useWorkspace } from "../store/workspace.ts";
import { counted, grouped } from "../ui/numbers.ts";

const THREADS = crossOriginIsolated ? navigator.hardwareConcurrency || 1 : 1;

export function Footer(): ReactElement {
  const document = useWorkspace(shownDocument);
  const run = useDrawnRun();
  const stale = useIsStale(run);
  return (
    <footer className="footer">
      {document.mode === "graph" && (
        <span>
          {counted(document.drawing.labels.length, "vertex", "vertices")} ·{" "}
          {counted(document.drawing.from.length, "edge")}
        </span>
      )}
      {document.mode === "graph" && !stale && (
        <span className="relaxation">
          {run?.facts?.description.replace(/\d{4,}/g, (count) => grouped(Number(count)))}
        </span>
      )}
      <span
        className="engine"
        title={
          crossOriginIsolated ? undefined : "Threads need a cross-origin isolated page, which this is not."
        }
      >
        Nothing leaves this browser · WebAssembly SIMD · {counted(THREADS, "thread")}
      </span>
    </footer>
  );
}

import { WorkerClient } from "../../worker/client.ts";
import type { Mode } from "./documents.ts";

/** A solver for each mode, so that a look at another mode costs neither a run nor a solution. */
export const solvers: Record<Mode, WorkerClient> = {
  graph: new WorkerClient(),
  sdpa: new WorkerClient(),
  model: new WorkerClient(),
};

/** Reads files and checks text, however busy the solvers are. */
export const reader = new WorkerClient();

/** Works for the Geometry and Matrices views, so that a picture never holds up a check. */
export const illustrator = new WorkerClient();

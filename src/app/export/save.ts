import { sameProblem } from "../store/documents.ts";
import { LAST_ACTION, notifyFault, withdraw } from "../store/notices.ts";
import { shownRun } from "../store/runs.ts";
import { solvers } from "../store/workers.ts";
import { shownDocument } from "../store/workspace.ts";
import { fileStem } from "./file-names.ts";

/** Long enough for a browser to have asked where to save. */
const URL_LIFE_MS = 120_000;

/** Downloads what `make` gives, under the document's name and this ending. */
export async function saveAs(
  ending: string,
  make: () => Blob | string | Promise<Blob | string>,
): Promise<void> {
  const name = fileStem(shownDocument().name) + ending;
  try {
    // With any type that it knows, a browser may add an extension of its own.
    const url = URL.createObjectURL(new Blob([await make()], { type: "application/octet-stream" }));
    Object.assign(document.createElement("a"), { href: url, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(url), URL_LIFE_MS);
    withdraw(LAST_ACTION);
  } catch (error) {
    notifyFault(`${name} could not be written.`, error);
  }
}

export async function downloadSolution(): Promise<void> {
  const run = shownRun();
  if (!run?.answer || !sameProblem(run.document, shownDocument())) return;
  await saveAs(".sol", () => solvers[run.document.mode].call("solutionFile"));
}

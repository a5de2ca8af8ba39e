import { sameProblem } from "../store/documents.ts";
import { LAST_ACTION, notifyFault, withdraw } from "../store/notices.ts";
import { shownRun } from "../store/runs.ts";
import { solvers } from "../store/workers.ts";
import { shownDocument } from "../store/workspace.ts";
import { FACTOR_ENDING, fileStem, MAT_ENDING } from "./file-names.ts";

/** Long enough for a browser to have asked where to save. */
const URL_LIFE_MS = 120_000;

type Make = () => Blob | string | Promise<Blob | string>;

/** Downloads what `make` gives, under the document's name and this ending. */
export function saveAs(ending: string, make: Make): Promise<void> {
  const stem = fileStem(shownDocument().name);
  // MATLAB and Python take a script's name for an identifier.
  const name =
    (/\.(m|py)$/.test(ending) ? stem.replace(/\W+/g, "_").replace(/^(?=[\d_])/, "x") : stem) + ending;
  return saveNamed(name, make);
}

export async function saveNamed(name: string, make: Make): Promise<void> {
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

export function downloadSolutionFile(): Promise<void> {
  return saveAs(".sol", () => solvers[shownDocument().mode].call("solutionFile"));
}

export function downloadFactorFile(): Promise<void> {
  return saveAs(FACTOR_ENDING, () => solvers[shownDocument().mode].call("factorFile"));
}

/** The solution in the terms that the problem was given in. */
export async function downloadSolution(): Promise<void> {
  const run = shownRun();
  if (!run?.answer || !sameProblem(run.document, shownDocument())) return;
  const { answer } = run;
  const { own } = answer;
  const files = () => import("./run-files.ts");
  if (run.facts?.factorOnly) await downloadFactorFile();
  else if (!own) await downloadSolutionFile();
  else if (own.format === "sedumi")
    await saveAs(MAT_ENDING, async () => (await files()).resultMat(own, answer));
  else await saveAs(".json", async () => (await files()).resultJson(run, answer));
}

import { detectKind } from "../../formats/detect.ts";
import type { Duplicates } from "../../formats/duplicates.ts";
import { SdpaError } from "../../formats/sdpa/errors.ts";
import { readSdpa, type SdpaFile } from "../../formats/sdpa/read.ts";
import { formatBound } from "../../problem/describe.ts";
import { InputError } from "../../problem/errors.ts";
import type { Result } from "../../solver/result.ts";
import type { Answer } from "../cli/job.ts";
import { digits, type Row } from "../cli/report.ts";
import { DUPLICATES } from "../cli/solver-flags.ts";
import { runSolverProgram } from "../cli/solver-program.ts";

function read(bytes: Uint8Array, duplicates: Duplicates | undefined): SdpaFile {
  try {
    return readSdpa(bytes, { duplicates });
  } catch (error) {
    if (!(error instanceof SdpaError) || detectKind(bytes) !== "graph") throw error;
    throw new InputError(
      `${error.message} If this is a graph, use maxcut, minbisection or theta.`,
      error.line,
    );
  }
}

function answer({ objective, provenBound }: Result): Answer {
  const rows: Row[] = [["Objective c'x", `${digits(objective)}  (in the file's sign)`]];
  if (provenBound === null) return { rows };

  rows.push(["Proven bound", `the minimum of c'x is at most ${formatBound(provenBound, 1, 10)}`]);
  return { rows };
}

runSolverProgram({
  name: "dsdp4",
  summary: "Solves a semidefinite program in SDPA format: minimise c'x subject to Σ x_i F_i − F_0 ⪰ 0.",
  flags: [],
  terms: "sdpa",
  load: (bytes, given) => ({ ...read(bytes, given.get(DUPLICATES)), needsX: false, answer }),
});

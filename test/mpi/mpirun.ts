import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeSdpa } from "../../src/library/index.ts";
import { isInstalled, programPath, scratchFolder, start } from "../support/programs.ts";

export const HAS_MPI = await isInstalled("mpirun", "openmpi-bin libscalapack-openmpi2.2");

const ON_LOOPBACK =
  "--oversubscribe --mca btl self,vader --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1";
const MPIRUN = [...ON_LOOPBACK.split(" "), ...(process.getuid?.() === 0 ? ["--allow-run-as-root"] : [])];

export const ranksOf = (ranks, words, program = "dsdp4") => [
  "-np",
  String(ranks),
  process.execPath,
  programPath(program),
  ...words,
];
export const mpirun = (words, options) => start("mpirun", [...MPIRUN, ...words], options);
export const occurrences = (text, part) => text.split(part).length - 1;

export function folderWith(problem) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "problem"), typeof problem === "string" ? problem : writeSdpa(problem));
  return cwd;
}

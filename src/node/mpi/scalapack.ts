// The few routines of ScaLAPACK, and of its messaging layer BLACS, that a parallel solve calls. BLACS hides
// MPI's binary interface, so any build with 32-bit integers will do, on any MPI.
import { startedByMpich } from "./launcher.ts";

/** The setting that names the library. */
export const LIBRARY_SETTING = "SDP_SCALAPACK";

const VERSIONS = [".2.2", ".2.1", ".2", ""];

/** Debian and Ubuntu name a build for its MPI. The launcher's comes first, then the plain name, then the other. */
export function usualLibraries(): string[] {
  const builds = ["-openmpi", "", "-mpich"];
  if (startedByMpich()) builds.reverse();
  return builds.flatMap((build) => VERSIONS.map((version) => `libscalapack${build}.so${version}`));
}

/** BLACS takes integers by value, and ScaLAPACK, being Fortran, by reference. */
const PROTOTYPES = {
  Cblacs_pinfo: "void *rank, void *size",
  Cblacs_get: "int context, int what, void *value",
  Cblacs_gridinit: "void *context, str order, int rows, int columns",
  Cblacs_exit: "int keepMpi",
  Cdgsum2d: "int context, str scope, str topology, int m, int n, void *a, int lda, int toRow, int toColumn",
  Cdgebs2d: "int context, str scope, str topology, int m, int n, void *a, int lda",
  Cdgebr2d:
    "int context, str scope, str topology, int m, int n, void *a, int lda, int fromRow, int fromColumn",
  pdpotrf_: "str uplo, void *n, void *a, void *ia, void *ja, void *descA, void *info, size_t uploLength",
  pdtrsv_:
    "str uplo, str trans, str diag, void *n, void *a, void *ia, void *ja, void *descA, " +
    "void *x, void *ix, void *jx, void *descX, void *incX",
  pdgemv_:
    "str trans, void *m, void *n, void *alpha, void *a, void *ia, void *ja, void *descA, " +
    "void *x, void *ix, void *jx, void *descX, void *incX, " +
    "void *beta, void *y, void *iy, void *jy, void *descY, void *incY",
} as const;

/** An integer to pass by reference. */
export function integer(value: number): Int32Array {
  return Int32Array.of(value);
}

export const ONE = integer(1);

export type Scalapack = Record<
  keyof typeof PROTOTYPES,
  (...parameters: (number | string | ArrayBufferView)[]) => void
>;

/** Something that a parallel solve needs is not installed. The message says how to get it. */
export class MpiUnavailable extends Error {
  override readonly name = "MpiUnavailable";
}

export async function loadScalapack(): Promise<Scalapack> {
  const koffi = await import("koffi").then(
    (module) => module.default,
    () => {
      throw new MpiUnavailable(
        "A parallel solve needs the package koffi. Install it with: npm install koffi",
      );
    },
  );
  const named = process.env[LIBRARY_SETTING];
  const faults: string[] = [];
  for (const name of named ? [named] : usualLibraries()) {
    try {
      // MPI's plug-ins look for its symbols in the global scope.
      const library = koffi.load(name, { global: true });
      const routines = Object.entries(PROTOTYPES).map(([routine, list]) => [
        routine,
        library.func(`void ${routine}(${list})`),
      ]);
      return Object.fromEntries(routines) as Scalapack;
    } catch (error) {
      faults.push(error instanceof Error ? error.message : String(error));
    }
  }
  const packages = startedByMpich() ? "libscalapack-mpich-dev" : "openmpi-bin libscalapack-openmpi-dev";
  throw new MpiUnavailable(
    `A parallel solve needs ScaLAPACK, which could not be loaded. ${faults[0]}\n` +
      `On Debian or Ubuntu: apt-get install ${packages}\n` +
      `Elsewhere, set ${LIBRARY_SETTING} to the path of its shared library.`,
  );
}

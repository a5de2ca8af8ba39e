import { InputError } from "../../problem/errors.ts";

/** What MATLAB and Octave may save, by its start. Only the first can be read. */
const SIGNATURES = [
  ["level 5", /^.{124}(\0\cAIM|\cA\0MI)|^MATLAB 5\.0 MAT/s],
  ["MATLAB's version 7.3 format, which is HDF5", /^.{124}(\0\cBIM|\cB\0MI)/s],
  ["MATLAB's version 4 format", /^[\0\cB]\0{3}.{8}[\0\cA]\0{3}.\0{3}\w+\0/s],
  ["HDF5", /^\x89HDF/],
  ["Octave's binary format", /^Octave-1-[LB]/],
  ["Octave's text format", /^([#%].*\r?\n)?[#%] name: \w+\r?\n[#%] type: /],
] as const;

/** The format in which MATLAB or Octave saved a file, if one of them did. */
export function savedFormat(input: string | Uint8Array): (typeof SIGNATURES)[number][0] | undefined {
  const start =
    typeof input === "string" ? input.slice(0, 512) : String.fromCharCode(...input.subarray(0, 512));
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
}

/** The bytes of a MAT file that can be read. */
export function level5(input: string | Uint8Array): Uint8Array {
  const format = savedFormat(input);
  if (format !== "level 5") {
    throw new InputError(
      `This file is in ${format ?? "no format of MATLAB's"}. Load it in MATLAB or Octave, and save it with: save('problem.mat', '-v7')`,
    );
  }
  if (typeof input === "string") throw new InputError("A MAT file must be read as bytes, not as text.");
  return input;
}

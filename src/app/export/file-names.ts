import type { TextContent } from "../store/documents.ts";

/** A document's name as the stem of a file's: safe in every file system and shell, and never like a flag. */
export function fileStem(name: string): string {
  const bare = name.replace(
    /(\.(dat-s|dat|sdpa|model|m|mat|cbf|graphml|gml|dot|txt|rudy|csv|tsv|col|clq|mtx|edgelist|graph|g6|gz))+$/i,
    "",
  );
  const words = bare.match(/[\p{L}\p{N}_]+(?:\.[\p{L}\p{N}_]+)*/gu) ?? ["problem"];
  return [...words.join("-")].slice(0, 60).join("");
}

/** Not plain ".mat", which is the name of the problem's own file. */
export const MAT_ENDING = "-solution.mat";

export const FACTOR_ENDING = "-factor.txt";

const PROBLEM_FILES = {
  sdpa: { label: "SDPA file", ending: ".dat-s" },
  model: { label: "Model", ending: ".model" },
  cbf: { label: "CBF file", ending: ".cbf" },
  sedumi: { label: "SeDuMi file", ending: ".mat" },
};

/** How Export names the file that holds a text as it is. */
export function problemFile(content: TextContent): { readonly label: string; readonly ending: string } {
  return PROBLEM_FILES[content.mode === "sdpa" ? "sdpa" : content.format];
}

/** A document's name as the stem of a file's: safe in every file system and shell, and never like a flag. */
export function fileStem(name: string): string {
  const bare = name.replace(/(\.(dat-s|dat|sdpa|txt|rudy|csv|tsv|col|clq|mtx|edgelist|graph|g6|gz))+$/i, "");
  const words = bare.match(/[\p{L}\p{N}_]+(?:\.[\p{L}\p{N}_]+)*/gu) ?? ["problem"];
  return [...words.join("-")].slice(0, 60).join("");
}

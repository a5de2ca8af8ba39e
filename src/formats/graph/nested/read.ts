import { InputError } from "../../../problem/errors.ts";
import type { NestedReader } from "../read.ts";
import { parseDot } from "./dot.ts";
import { parseGml } from "./gml.ts";
import { parseGraphml } from "./graphml.ts";
import { graphOfNetwork } from "./network.ts";

const PARSERS = { graphml: parseGraphml, gml: parseGml, dot: parseDot };

export const readNested: NestedReader = (format, text, options) => {
  try {
    // A code fence comes with text that was copied from a page or a chat.
    return graphOfNetwork(PARSERS[format](text.replace(/^```.*/gm, "")), options);
  } catch (error) {
    // The parsers recurse. Firefox has an error of its own for a stack that is full.
    const isFull = error instanceof Error && /call stack|too much recursion/i.test(error.message);
    throw isFull ? new InputError("This file is nested too deeply to be read.", 1) : error;
  }
};

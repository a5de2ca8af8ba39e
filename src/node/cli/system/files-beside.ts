import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { dataFiles } from "../../../formats/data-files.ts";
import { checkFileSize, quote } from "../../../formats/text.ts";
import type { DataFiles } from "../../../model/workspace.ts";
import { InputError } from "../../../problem/errors.ts";
import { errorCode, systemFault } from "./failure.ts";

/** The data files in a script's own folder. A link is not followed, since it could lead anywhere. */
export function filesBeside(script: string): DataFiles {
  return dataFiles((name) => {
    if (script === "-") throw new InputError("A script from standard input has no files beside it.");
    try {
      const path = join(dirname(script), name);
      const status = fs.lstatSync(path);
      if (!status.isFile())
        throw new InputError(`${quote(name)} is a link or a folder. Copy the file beside the script.`);
      checkFileSize(status.size);
      return fs.readFileSync(path);
    } catch (error) {
      throw errorCode(error)
        ? new InputError(`Cannot read ${quote(name)} beside the script: ${systemFault(error)}.`)
        : error;
    }
  });
}

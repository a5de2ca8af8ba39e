/** The files that a script reads. They belong to its document, and are saved and shared with it. */
import { describeBytes } from "../../problem/describe.ts";
import { type DataFile, MOST_DATA_FILES } from "../../worker/messages.ts";
import { notify, notifyFault } from "./notices.ts";
import { openFile } from "./opening.ts";
import { editText, hasScript, useWorkspace } from "./workspace.ts";

export const DATA_ENDINGS = [".csv", ".tsv", ".txt", ".dat", ".mat"];
/** Each check and each run reads them all afresh. */
const MOST_BYTES = 50_000_000;

const endingOf = (name: string): string => /\.\w+$/.exec(name)?.[0].toLowerCase() ?? "";

function scriptText(): string | undefined {
  const workspace = useWorkspace.getState();
  return hasScript(workspace) && typeof workspace.model.text === "string" ? workspace.model.text : undefined;
}

/** `load` lets the ending of a MAT file be left out. */
function isMentioned(name: string): boolean {
  const text = scriptText() ?? "";
  const stem = name.replace(/\.mat$/i, "");
  return (
    text.includes(name) || [`'${stem}'`, `"${stem}"`, `load ${stem}`].some((form) => text.includes(form))
  );
}

function setFiles(files: readonly DataFile[]): void {
  editText("model", { files: files.length > 0 ? files : undefined });
}

export function removeDataFile(file: DataFile): void {
  const { id, files = [] } = useWorkspace.getState().model;
  setFiles(files.filter((other) => other !== file));
  const restore = (): void => {
    if (useWorkspace.getState().model.id === id) void addDataFile(new File([file.contents], file.name));
  };
  notify({ text: `“${file.name}” was removed.`, actions: [{ label: "Undo", run: restore }] });
}

function readAtTop(name: string): void {
  const literal = `'${name.replaceAll("'", "''")}'`;
  const line = endingOf(name) === ".mat" ? `load(${literal})` : `data = readmatrix(${literal});`;
  const text = scriptText();
  if (text !== undefined)
    editText("model", { text: text.replace(/^(?:[%#].*\r?\n)*/, (title) => `${title}${line}\n`) });
}

/** A file of the same name is replaced. */
export async function addDataFile(file: File): Promise<void> {
  const { name } = file;
  const { id } = useWorkspace.getState().model;
  try {
    if (file.size > MOST_BYTES)
      throw new Error(`It is over ${describeBytes(MOST_BYTES)}, which is the limit for data.`);
    // A copy, since the browser stops reading a file that has changed on the disk.
    const contents = new Blob([await file.arrayBuffer()]);
    const { model } = useWorkspace.getState();
    const others = (model.files ?? []).filter((other) => other.name !== name);
    if (others.length >= MOST_DATA_FILES) throw new Error(`A model has up to ${MOST_DATA_FILES} files.`);
    if (model.id !== id) return;
    setFiles([...others, { name, contents }]);
  } catch (error) {
    return notifyFault(`“${name}” was not added.`, error);
  }
  if (isMentioned(name)) return notify({ text: `“${name}” is kept with the model.` });
  const openInstead = (): void => {
    const { model } = useWorkspace.getState();
    if (model.id === id) setFiles((model.files ?? []).filter((other) => other.name !== name));
    void openFile(file);
  };
  const actions = [
    { label: "Read it in the script", run: () => readAtTop(name) },
    { label: endingOf(name) === ".mat" ? "Open it as a problem" : "Open it as a graph", run: openInstead },
  ];
  notify({ text: `“${name}” is kept with the model, as data.`, lasting: true, actions });
}

/**
 * Files that are dropped, pasted or chosen. Beside a script a CSV file is data, and so is any file that the script
 * names. Of the others, the first is opened.
 */
export async function takeFiles(files: readonly File[]): Promise<void> {
  const isData = ({ name }: File): boolean =>
    DATA_ENDINGS.includes(endingOf(name)) &&
    scriptText() !== undefined &&
    (files.length > 1 || /\.[ct]sv$/i.test(name) || isMentioned(name));
  const main =
    files.find(({ name }) => !DATA_ENDINGS.includes(endingOf(name))) ?? files.find((file) => !isData(file));
  if (main) await openFile(main);
  for (const file of files) if (file !== main && isData(file)) await addDataFile(file);
}

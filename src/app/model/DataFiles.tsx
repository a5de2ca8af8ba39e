import { Paperclip, Sheet, X } from "lucide-react";
import type { ReactElement } from "react";
import { describeBytes } from "../../problem/describe.ts";
import type { DataFile } from "../../worker/messages.ts";
import { saveNamed } from "../export/save.ts";
import { addDataFile, DATA_ENDINGS, removeDataFile } from "../store/data-files.ts";
import { Button, IconButton } from "../ui/Button.tsx";

function chooseFiles(): void {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    multiple: true,
    accept: DATA_ENDINGS.join(),
  });
  input.addEventListener("change", async () => {
    for (const file of input.files ?? []) await addDataFile(file);
  });
  input.click();
}

export function AddData(): ReactElement {
  return (
    <Button
      variant="quiet"
      aria-label="Add data"
      title="Add a CSV or MAT file for readmatrix or load"
      onClick={chooseFiles}
    >
      <Paperclip />
      <span className="roomy">Data</span>
    </Button>
  );
}

export function DataFiles({ files }: { readonly files: readonly DataFile[] }): ReactElement {
  return (
    <ul className="data-files" aria-label="Data files">
      {files.map((file) => (
        <li key={file.name} className="data-file">
          <Button
            small
            variant="quiet"
            title={`Download ${file.name}`}
            onClick={() => saveNamed(file.name, () => file.contents)}
          >
            <Sheet />
            <span className="mono data-name">{file.name}</span>
            <span className="muted">{describeBytes(file.contents.size)}</span>
          </Button>
          <IconButton
            small
            variant="quiet"
            label={`Remove ${file.name}`}
            onClick={() => removeDataFile(file)}
          >
            <X />
          </IconButton>
        </li>
      ))}
    </ul>
  );
}

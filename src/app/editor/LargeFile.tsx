import { FileText } from "lucide-react";
import { type ReactElement, useCallback } from "react";
import { describeBytes } from "../../problem/describe.ts";
import { EDITABLE_BYTES } from "../../worker/messages.ts";
import { useAnswer } from "../ui/use-answer.ts";

const PREVIEW_BYTES = 1 << 16;
const PREVIEW_LINES = 100;
const PREVIEW_COLUMNS = 160;

async function previewOf(file: Blob): Promise<string> {
  const lines = (await file.slice(0, PREVIEW_BYTES).text()).split(/\r\n?|\n/, PREVIEW_LINES);
  const cut = lines.map((line) =>
    line.length > PREVIEW_COLUMNS ? `${line.slice(0, PREVIEW_COLUMNS)} …` : line,
  );
  return `${cut.join("\n")}\n…`;
}

export function LargeFile({ file }: { readonly file: Blob }): ReactElement {
  const { value } = useAnswer(useCallback(() => previewOf(file), [file]));
  return (
    <>
      <p className="editor-banner">
        <FileText />
        At {describeBytes(file.size)} this file is too big to edit here (the limit is{" "}
        {describeBytes(EDITABLE_BYTES)}), but it solves as usual. This is how it starts.
      </p>
      <textarea
        className="editor plain-text"
        aria-label="The start of the file"
        readOnly
        value={value ?? ""}
      />
    </>
  );
}

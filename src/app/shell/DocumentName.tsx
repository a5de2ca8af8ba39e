import { type ReactElement, useEffect, useState } from "react";
import { useSaving } from "../keep/autosave.ts";
import { LONGEST_NAME } from "../keep/stored-form.ts";
import { isEmpty } from "../store/documents.ts";
import { rename, shownDocument, useWorkspace } from "../store/workspace.ts";

export function DocumentName(): ReactElement {
  const shown = useWorkspace(shownDocument);
  const saving = useSaving(({ state, deleted }) => (deleted.includes(shown.id) ? "not saved" : state));
  const [draft, setDraft] = useState<string>();
  const { name } = shown;
  useEffect(() => {
    document.title = `${name} · SDP Workbench`;
  }, [name]);
  const commit = (): void => {
    if (draft?.trim() && draft.trim() !== name) rename(draft.trim());
    setDraft(undefined);
  };
  const state = shown.example ? "example" : saving;
  return (
    <div className="document-name">
      <input
        aria-label="Name"
        title="Rename"
        maxLength={LONGEST_NAME}
        spellCheck={false}
        value={draft ?? name}
        onChange={({ target }) => setDraft(target.value)}
        onBlur={commit}
        onKeyDown={({ key }) => {
          if (key === "Enter") commit();
          if (key === "Escape") setDraft(undefined);
        }}
      />
      {!isEmpty(shown) && <span data-state={state}>{state}</span>}
    </div>
  );
}

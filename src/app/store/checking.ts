/** Reads the text on show, off the page's thread, whenever typing pauses. */
import { create } from "zustand";
import { faultIn } from "../../worker/client.ts";
import type { Fault } from "../../worker/messages.ts";
import type { Facts } from "../../worker/progress.ts";
import { isEmpty, sameProblem, sourceOf, type TextDocument, type TextMode } from "./documents.ts";
import { reader } from "./workers.ts";
import { shownDocument, useWorkspace } from "./workspace.ts";

export interface Check {
  readonly document: TextDocument;
  readonly facts?: Facts;
  readonly fault?: Fault;
}

const TYPING_PAUSE_MS = 250;

export const useChecks = create<Partial<Record<TextMode, Check>>>(() => ({}));

/** The check of the text as it now stands, once there is one. */
export function currentCheck(mode: TextMode): Check | undefined {
  const check = useChecks.getState()[mode];
  return check && sameProblem(check.document, useWorkspace.getState()[mode]) ? check : undefined;
}

/** The latest check of the text on show. It may be a few keystrokes behind. */
export function useCheck(): Check | undefined {
  const mode = useWorkspace((workspace) => workspace.mode);
  const id = useWorkspace((workspace) => shownDocument(workspace).id);
  return useChecks((checks) =>
    mode !== "graph" && checks[mode]?.document.id === id ? checks[mode] : undefined,
  );
}

async function check(): Promise<void> {
  const document = shownDocument();
  if (document.mode === "graph" || useChecks.getState()[document.mode]?.document === document) return;
  const outcome = isEmpty(document)
    ? {}
    : await reader.call("check", sourceOf(document)).then(
        (facts) => ({ facts }),
        (error) => ({ fault: faultIn(error) }),
      );
  if (useWorkspace.getState()[document.mode] === document)
    useChecks.setState({ [document.mode]: { document, ...outcome } });
}

export function startChecking(): void {
  let timer: ReturnType<typeof setTimeout>;
  useWorkspace.subscribe((now, before) => {
    const [shown, previous] = [shownDocument(now), shownDocument(before)];
    if (shown === previous) return;
    clearTimeout(timer);
    timer = setTimeout(check, shown.id === previous.id ? TYPING_PAUSE_MS : 0);
  });
  void check();
}

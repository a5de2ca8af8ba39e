/** Reads the SDPA text, off the page's thread, whenever typing pauses. */
import { create } from "zustand";
import { faultIn } from "../../worker/client.ts";
import type { Fault } from "../../worker/messages.ts";
import type { Facts } from "../../worker/progress.ts";
import { isEmpty, type SdpaDocument, sameProblem, sourceOf } from "./documents.ts";
import { reader } from "./workers.ts";
import { useWorkspace } from "./workspace.ts";

export interface Check {
  readonly document: SdpaDocument;
  readonly facts?: Facts;
  readonly fault?: Fault;
}

const TYPING_PAUSE_MS = 250;

export const useChecks = create<{ check?: Check }>(() => ({}));

/** The check of the text as it now stands, once there is one. */
export function currentCheck(): Check | undefined {
  const { check } = useChecks.getState();
  return check && sameProblem(check.document, useWorkspace.getState().sdpa) ? check : undefined;
}

/** The latest check of the SDPA document on show. It may be a few keystrokes behind. */
export function useCheck(): Check | undefined {
  const id = useWorkspace(({ mode, sdpa }) => (mode === "sdpa" ? sdpa.id : undefined));
  return useChecks(({ check }) => (check?.document.id === id ? check : undefined));
}

async function check(): Promise<void> {
  const { mode, sdpa: document } = useWorkspace.getState();
  if (mode !== "sdpa" || useChecks.getState().check?.document === document) return;
  const outcome = isEmpty(document)
    ? {}
    : await reader.call("check", sourceOf(document)).then(
        (facts) => ({ facts }),
        (error) => ({ fault: faultIn(error) }),
      );
  if (useWorkspace.getState().sdpa === document) useChecks.setState({ check: { document, ...outcome } });
}

export function startChecking(): void {
  let timer: ReturnType<typeof setTimeout>;
  useWorkspace.subscribe((now, before) => {
    if (now.sdpa === before.sdpa && now.mode === before.mode) return;
    clearTimeout(timer);
    timer = setTimeout(
      check,
      now.sdpa !== before.sdpa && now.sdpa.id === before.sdpa.id ? TYPING_PAUSE_MS : 0,
    );
  });
  void check();
}

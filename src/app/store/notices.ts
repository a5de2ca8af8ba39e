import { create } from "zustand";

export interface Notice {
  readonly text: string;
  /** A fault, or a lasting notice, stays until it is dismissed. Others go by themselves. */
  readonly fault?: boolean;
  readonly lasting?: boolean;
  /** A notice takes the place of an earlier one on the same topic. */
  readonly topic?: string;
  readonly actions?: readonly { readonly label: string; run(): void }[];
}

const SHOWN_MS = 7000;
const MOST_NOTICES = 3;

export const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

export function notify(notice: Notice): void {
  const others = useNotices
    .getState()
    .notices.filter(({ text, topic = text }) => topic !== (notice.topic ?? notice.text));
  useNotices.setState({ notices: [...others.slice(1 - MOST_NOTICES), notice] });
  if (!notice.fault && !notice.lasting) setTimeout(() => dismiss(notice), SHOWN_MS);
}

/** Reports what could not be done, and why. */
export function notifyFault(what: string, error: unknown): void {
  notify({ text: `${what} ${error instanceof Error ? error.message : String(error)}`, fault: true });
}

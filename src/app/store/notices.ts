import { create } from "zustand";

export interface Action {
  readonly label: string;
  run(): void;
}

export interface Notice {
  readonly text: string;
  /** A fault, or a lasting notice, stays until it is dismissed or the work moves on. Others go by themselves. */
  readonly fault?: boolean;
  readonly lasting?: boolean;
  /** A notice takes the place of an earlier one on the same topic. With one, it stays until that is withdrawn. */
  readonly topic?: string;
  readonly actions?: readonly Action[];
}

const SHOWN_MS = 7000;

export const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

export function stays({ fault, lasting }: Notice): boolean {
  return Boolean(fault || lasting);
}

/** The topic of the notices that stay and name none: they are about what the user last did. */
export const LAST_ACTION = "last action";

function topicOf(notice: Notice): string {
  return notice.topic ?? (stays(notice) ? LAST_ACTION : notice.text);
}

export function withdraw(topic: string): void {
  const notice = useNotices.getState().notices.find((each) => topicOf(each) === topic);
  if (notice) dismiss(notice);
}

export function notify(notice: Notice): void {
  withdraw(topicOf(notice));
  useNotices.setState(({ notices }) => ({ notices: [...notices, notice] }));
  if (!stays(notice)) setTimeout(() => dismiss(notice), SHOWN_MS);
}

/** Reports what could not be done, and why. */
export function notifyFault(what: string, error: unknown): void {
  notify({ text: `${what} ${error instanceof Error ? error.message : String(error)}`, fault: true });
}

import { CircleAlert, Info, X } from "lucide-react";
import { type ReactElement, useEffect } from "react";
import { dismiss, LAST_ACTION, type Notice, stays, useNotices, withdraw } from "../store/notices.ts";
import { shownDocument, useWorkspace } from "../store/workspace.ts";
import { Button, IconButton } from "../ui/Button.tsx";

const MOST_TOASTS = 2;

function NoticeBar({ notice }: { readonly notice: Notice }): ReactElement {
  return (
    <div className={`notice ${stays(notice) ? "banner" : "card"}`} role={notice.fault ? "alert" : undefined}>
      {stays(notice) && (notice.fault ? <CircleAlert /> : <Info />)}
      <p>{notice.text}</p>
      {notice.actions?.map(({ label, run }) => (
        <Button
          key={label}
          small
          onClick={() => {
            dismiss(notice);
            run();
          }}
        >
          {label}
        </Button>
      ))}
      <IconButton label="Dismiss" variant="quiet" onClick={() => dismiss(notice)}>
        <X />
      </IconButton>
    </div>
  );
}

/** Once the user has edited or opened something, what went wrong before is no longer news. */
function followWork(): () => void {
  return useWorkspace.subscribe((now, before) => {
    if (shownDocument(now) !== shownDocument(before)) withdraw(LAST_ACTION);
  });
}

/** A notice that stays takes a row under the header, so that it covers nothing. One that passes floats. */
export function Notices(): ReactElement {
  const notices = useNotices((state) => state.notices);
  useEffect(followWork, []);
  const bar = (notice: Notice): ReactElement => <NoticeBar key={notice.text} notice={notice} />;
  return (
    <section className="notices" aria-label="Notices" aria-live="polite">
      {notices.filter(stays).map(bar)}
      <div className="toasts">
        {notices
          .filter((notice) => !stays(notice))
          .slice(-MOST_TOASTS)
          .map(bar)}
      </div>
    </section>
  );
}

import { CircleAlert, X } from "lucide-react";
import type { ReactElement } from "react";
import { dismiss, useNotices } from "../store/notices.ts";
import { Button, IconButton } from "../ui/Button.tsx";

export function Notices(): ReactElement {
  const notices = useNotices((state) => state.notices);
  return (
    <section className="notices" aria-label="Notices" aria-live="polite">
      {notices.map((notice) => (
        <div key={notice.text} className="card notice" role={notice.fault ? "alert" : undefined}>
          {notice.fault && <CircleAlert />}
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
      ))}
    </section>
  );
}

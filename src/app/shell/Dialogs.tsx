import { lazy, type ReactElement } from "react";
import { type DialogName, showDialog, useView } from "../store/view.ts";
import { Dialog } from "../ui/Dialog.tsx";
import { Guarded } from "../ui/Guarded.tsx";

const HelpDialog = lazy(() => import("./HelpDialog.tsx"));
const RecentDialog = lazy(() => import("../keep/RecentDialog.tsx"));
const ShareDialog = lazy(() => import("../keep/ShareDialog.tsx"));
const CommandDialog = lazy(() => import("../export/CommandDialog.tsx"));
const ReadingDialog = lazy(() => import("../table/ReadingDialog.tsx"));

const DIALOGS: Record<DialogName, { title: string; wide?: boolean; body: ReactElement }> = {
  help: { title: "Help", wide: true, body: <HelpDialog start="method" /> },
  shortcuts: { title: "Help", wide: true, body: <HelpDialog start="shortcuts" /> },
  notation: { title: "Help", wide: true, body: <HelpDialog start="notation" /> },
  reading: { title: "Read as", body: <ReadingDialog /> },
  recent: { title: "Recent work", body: <RecentDialog /> },
  share: { title: "Share this problem", body: <ShareDialog /> },
  command: { title: "Repeat this run in a terminal", body: <CommandDialog /> },
};

export function Dialogs(): ReactElement | null {
  const name = useView((view) => view.dialog);
  if (!name) return null;
  const { title, wide, body } = DIALOGS[name];
  return (
    <Dialog key={name} title={title} wide={wide} onClose={() => showDialog(undefined)}>
      <Guarded>{body}</Guarded>
    </Dialog>
  );
}

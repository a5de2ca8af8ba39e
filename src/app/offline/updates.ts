/** Tells a tab that stays open when a newer build has been installed. */
import { unsavedDocuments } from "../keep/autosave.ts";
import { notify } from "../store/notices.ts";

/** Whether the service worker is of this page's build. It also takes the question as its cue to tidy up. */
function isCurrent(worker: ServiceWorker): Promise<boolean> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(import.meta.url, [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
  });
}

function offerReload(): void {
  notify({
    text: "A new version of the workbench is ready. Reloading keeps your problem, and ends any run.",
    lasting: true,
    topic: "update",
    actions: [{ label: "Reload", run: () => void unsavedDocuments().then(() => location.reload()) }],
  });
}

export function watchForUpdates(): void {
  try {
    const workers = navigator.serviceWorker;
    // A worker that differs at the start is older than the page, which came from the network: no reason to reload.
    if (workers.controller) void isCurrent(workers.controller);
    workers.addEventListener("controllerchange", async () => {
      if (workers.controller && !(await isCurrent(workers.controller))) offerReload();
    });
    // A browser looks for a new worker only when a page loads.
    document.addEventListener("visibilitychange", () => {
      if (!document.hidden)
        workers.ready.then((registration) => registration.update()).catch(() => undefined);
    });
  } catch {
    // Without service workers nothing is kept, so every load is of the newest build.
  }
}

import "./ui/theme.ts";
import "@fontsource-variable/inter/index.css";
import "@fontsource-variable/jetbrains-mono/index.css";
import "./styles.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { restoreWorkspace, startAutosave } from "./keep/autosave.ts";
import { installServiceWorker } from "./offline/register.ts";
import { watchForUpdates } from "./offline/updates.ts";
import { App } from "./shell/App.tsx";
import { listenToWindow } from "./shell/window-events.ts";
import { startAutoSolve } from "./store/auto-solve.ts";
import { startChecking } from "./store/checking.ts";
import { openLinkInAddress } from "./store/opening.ts";

async function start(): Promise<void> {
  if (import.meta.env.PROD && (await installServiceWorker())) return;
  await restoreWorkspace();
  startAutosave();
  await openLinkInAddress();
  startChecking();
  startAutoSolve();
  listenToWindow();
  if (import.meta.env.PROD) watchForUpdates();
  createRoot(document.getElementById("root") as HTMLElement).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}

void start();

const RELOADED_KEY = "sdp-workbench.reloaded";
const INSTALL_WAIT_MS = 4000;

/**
 * Installs the service worker. Where the host sends no isolation headers, threads need one reload through
 * that worker. It happens here, before anything is shown, so that it can interrupt no work; if the worker is
 * slow to install, this visit goes without threads. Resolves to whether the page is reloading.
 */
export async function installServiceWorker(): Promise<boolean> {
  try {
    const registration = navigator.serviceWorker.register("./sw.js");
    const installed = registration
      .then((done) => done && navigator.serviceWorker.ready)
      .catch(() => undefined);
    const framed = window.top !== window;
    if (crossOriginIsolated || framed || sessionStorage.getItem(RELOADED_KEY)) return false;
    const late = new Promise<undefined>((resolve) => setTimeout(resolve, INSTALL_WAIT_MS));
    if (!(await Promise.race([installed, late]))) return false;
    sessionStorage.setItem(RELOADED_KEY, "yes");
    location.reload();
    return true;
  } catch {
    // Insecure origins and some private windows have no service workers. The page needs none to work.
    return false;
  }
}

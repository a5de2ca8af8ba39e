/** A browser may evict a site's storage, unless it has agreed not to. Insecure origins cannot ask. */

let asked = false;

/** Some browsers put the question to the user, so it waits until there is work to keep. */
export function askToPersist(): void {
  if (!asked) navigator.storage?.persist?.().catch(() => undefined);
  asked = true;
}

export async function isPersistent(): Promise<boolean> {
  return (await navigator.storage?.persisted?.().catch(() => false)) ?? false;
}

/**
 * Keeps the page for offline use, and adds the isolation headers that a static host may be unable to send.
 *
 * Each build has a cache. The newest worker takes over as soon as its own is full, and serves the tabs of older
 * builds too, from theirs: the host no longer has those files. Older caches go once no tab can need them.
 */

import { ISOLATION_HEADERS } from "../../library/host/isolation.ts";

/** Written in by the build. `optional` files are kept once the page has asked for them. */
declare const BUILD: { version: string; essential: string[]; optional: string[] };

// TypeScript's worker types cannot be loaded beside the DOM's, so the little that is used is declared here.
interface WorkerEvent {
  readonly request: Request;
  readonly data: unknown;
  readonly ports: readonly MessagePort[];
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  readonly registration: Pick<ServiceWorkerRegistration, "scope" | "installing" | "waiting">;
  readonly clients: {
    claim(): Promise<void>;
    matchAll(which: { includeUncontrolled: boolean }): Promise<readonly { readonly url: string }[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener(
    type: "install" | "activate" | "fetch" | "message",
    listener: (event: WorkerEvent) => void,
  ): void;
};

const { scope } = self.registration;
const CACHE_PREFIX = `sdp-workbench ${scope} `;
const CACHE = CACHE_PREFIX + BUILD.version;
const FILES = new Set([...BUILD.essential, ...BUILD.optional].map((file) => new URL(file, scope).href));
const PAGE = new URL("index.html", scope).href;
const PAGE_WAIT_MS = 3000;

function isolated(response: Response): Response {
  if (response.status === 0) return response;
  const headers = new Headers(response.headers);
  for (const [name, value] of Object.entries(ISOLATION_HEADERS)) headers.set(name, value);
  return new Response(response.body, { status: response.status, statusText: response.statusText, headers });
}

async function kept(url: string): Promise<Response | undefined> {
  const within = (cacheName?: string): Promise<Response | undefined> =>
    caches.match(url, { cacheName, ignoreVary: true }).catch(() => undefined);
  return (await within(CACHE)) ?? within();
}

async function keep(url: string, response: Response): Promise<void> {
  await (await caches.open(CACHE)).put(url, response);
}

/** The page comes from the network when that answers, so that a new release shows at once. */
async function page(request: Request): Promise<Response> {
  const fresh = fetch(request);
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PAGE_WAIT_MS));
  const prompt = await Promise.race([fresh.catch(() => undefined), late]);
  return prompt && prompt.status < 500 ? prompt : ((await kept(PAGE)) ?? fresh);
}

/** A file's name holds a hash of its content, so a kept copy is never out of date. */
async function file(event: WorkerEvent): Promise<Response> {
  const { url } = event.request;
  const copy = await kept(url);
  if (copy) return copy;
  const response = await fetch(event.request);
  if (response.ok && FILES.has(url)) event.waitUntil(keep(url, response.clone()));
  return response;
}

async function otherBuilds(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
}

/** A file's name without its folder and its hash, which is the same in every build. */
function roleOf(url: string): string {
  return url.replace(/^.*\//, "").replace(/-[\w-]{8}(?=\.\w+$)/, "");
}

/** What worked offline before an update must work after it, so the optional files then in use are fetched too. */
async function fill(): Promise<void> {
  const earlier = await Promise.all(
    (await otherBuilds()).map(async (name) => (await caches.open(name)).keys()),
  );
  const used = new Set(earlier.flat().map(({ url }) => roleOf(url)));
  const optional = BUILD.optional.filter((file) => used.has(roleOf(file)));
  const cache = await caches.open(CACHE);
  await cache.addAll([new Request(PAGE, { cache: "no-cache" }), ...BUILD.essential, ...optional]);
}

/** Called when a tab of this build has opened. If it is the only tab, no other build is in use. */
async function dropOtherBuilds(): Promise<void> {
  const others = await otherBuilds();
  const tabs = await self.clients.matchAll({ includeUncontrolled: true });
  const { installing, waiting } = self.registration;
  if (installing || waiting || tabs.filter(({ url }) => url.startsWith(scope)).length > 1) return;
  await Promise.all(others.map((name) => caches.delete(name)));
}

self.addEventListener("install", (event) => event.waitUntil(fill().then(() => self.skipWaiting())));

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

// A tab sends the address of its script, and learns whether it is of this build.
self.addEventListener("message", (event) => {
  const current = FILES.has(String(event.data));
  event.ports[0]?.postMessage(current);
  if (current) event.waitUntil(dropOtherBuilds());
});

self.addEventListener("fetch", (event) => {
  const { url, mode, method } = event.request;
  if (method !== "GET" || !url.startsWith(scope)) return;
  const path = url.slice(scope.length).replace(/[?#].*/, "");
  if (mode !== "navigate") event.respondWith(file(event).then(isolated));
  else if (path === "" || path === "index.html") event.respondWith(page(event.request).then(isolated));
});

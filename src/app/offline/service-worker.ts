/** Keeps the page for offline use, and adds the isolation headers that a static host may be unable to send. */

import { ISOLATION_HEADERS } from "../../library/isolation.ts";

/** Written in by the build. `optional` files are kept once the page has asked for them. */
declare const BUILD: { version: string; essential: string[]; optional: string[] };

// TypeScript's worker types cannot be loaded beside the DOM's, so the little that is used is declared here.
interface WorkerEvent {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  readonly registration: { readonly scope: string };
  readonly clients: { claim(): Promise<void> };
  addEventListener(type: "install" | "activate" | "fetch", listener: (event: WorkerEvent) => void): void;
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

function kept(url: string): Promise<Response | undefined> {
  return caches.match(url, { cacheName: CACHE, ignoreVary: true }).catch(() => undefined);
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

async function dropOlderBuilds(): Promise<void> {
  for (const name of await caches.keys()) {
    if (name.startsWith(CACHE_PREFIX) && name !== CACHE) await caches.delete(name);
  }
}

self.addEventListener("install", (event) => {
  const requests = [new Request(PAGE, { cache: "no-cache" }), ...BUILD.essential];
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(requests)));
});

self.addEventListener("activate", (event) => {
  event.waitUntil(dropOlderBuilds().then(() => self.clients.claim()));
});

self.addEventListener("fetch", (event) => {
  const { url, mode, method } = event.request;
  if (method !== "GET" || !url.startsWith(scope)) return;
  const path = url.slice(scope.length).replace(/[?#].*/, "");
  if (mode !== "navigate") event.respondWith(file(event).then(isolated));
  else if (path === "" || path === "index.html") event.respondWith(page(event.request).then(isolated));
});

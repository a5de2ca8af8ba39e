import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { ISOLATION_HEADERS } from "../library/host/isolation.ts";

const LOOPBACK = "127.0.0.1";

const HEADERS = {
  ...ISOLATION_HEADERS,
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-cache",
};

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".webmanifest": "application/manifest+json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".woff2": "font/woff2",
  ".ttf": "font/ttf",
};

/** Serves a folder on the loopback address, and resolves to its URL. */
export async function servePage(folder: string, port: number): Promise<string> {
  const server = createServer((request, response) => void respond(folder, request, response));
  await once(server.listen(port, LOOPBACK), "listening");
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}

async function respond(folder: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (request.method !== "GET" && request.method !== "HEAD") {
    response.writeHead(405, { ...HEADERS, Allow: "GET, HEAD" }).end();
    return;
  }
  try {
    const path = fileFor(folder, request.url ?? "/");
    const body = await readFile(path);
    const type = MEDIA_TYPES[extname(path)] ?? "application/octet-stream";
    response.writeHead(200, { ...HEADERS, "Content-Type": type, "Content-Length": body.length }).end(body);
  } catch {
    response.writeHead(404, { ...HEADERS, "Content-Type": MEDIA_TYPES[".txt"] }).end("Not found\n");
  }
}

function fileFor(folder: string, url: string): string {
  const name = decodeURIComponent(url.split("?")[0]);
  const path = join(folder, name.endsWith("/") ? `${name}index.html` : name);
  if (!path.startsWith(folder + sep)) throw new RangeError("The path leaves the folder.");
  return path;
}

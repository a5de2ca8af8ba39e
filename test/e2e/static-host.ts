import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { ISOLATION_HEADERS } from "../../src/library/host/isolation.ts";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** Builds the page as a release does, whatever NODE_ENV the test runner has set. */
export async function buildPage(folder: string, assetsDir = "assets"): Promise<void> {
  const { NODE_ENV } = process.env;
  process.env.NODE_ENV = "production";
  try {
    const root = fileURLToPath(new URL("../..", import.meta.url));
    await build({ root, logLevel: "error", build: { outDir: folder, assetsDir, emptyOutDir: true } });
  } finally {
    if (NODE_ENV === undefined) delete process.env.NODE_ENV;
    else process.env.NODE_ENV = NODE_ENV;
  }
}

export interface StaticHost {
  readonly url: string;
  /** The files asked for so far, relative to the folder. */
  readonly requested: string[];
  /** Replaces the whole site with another folder. With none, the host cannot be reached. */
  deploy(folder: string | undefined): void;
  close(): Promise<void>;
}

/** A plain static host on loopback that keeps the page under a sub-path, with or without isolation headers. */
export async function hostPage(first: string, isolated: boolean): Promise<StaticHost> {
  const base = "/some/sub-path/";
  const requested: string[] = [];
  let folder: string | undefined = first;
  const server = createServer(async (request, response) => {
    if (folder === undefined) return request.destroy();
    const { pathname } = new URL(request.url ?? "", "http://127.0.0.1");
    const file = pathname.slice(base.length) || "index.html";
    requested.push(file);
    const body = pathname.startsWith(base) && (await readFile(join(folder, file)).catch(() => undefined));
    const type = TYPES[extname(file)] ?? "application/octet-stream";
    const headers = { "Content-Type": type, "Cache-Control": "no-store", ...(isolated && ISOLATION_HEADERS) };
    response.writeHead(body ? 200 : 404, headers).end(body || "");
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`,
    requested,
    deploy(next) {
      folder = next;
    },
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}

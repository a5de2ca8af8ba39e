import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import { build } from "esbuild";
import { defineConfig, type Plugin } from "vite";
import { CONTENT_SECURITY_POLICY } from "./src/app/offline/security-policy.ts";
import { ISOLATION_HEADERS } from "./src/library/host/isolation.ts";

/** Monaco, and the fonts of other scripts, are fetched only by those who come to need them. */
const OPTIONAL_FILE = /MonacoEditor|editor\.worker|codicon|cyrillic|vietnamese|-ext-/;
const SOLVER_MODULE = /[\\/]src[\\/](?!app[\\/]|worker[\\/]main)/;

async function serviceWorker(files: string[], page: string): Promise<string> {
  const manifest = {
    version: createHash("sha256")
      .update(files.join() + page)
      .digest("hex")
      .slice(0, 12),
    essential: files.filter((file) => !OPTIONAL_FILE.test(file)),
    optional: files.filter((file) => OPTIONAL_FILE.test(file)),
  };
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL("src/app/offline/service-worker.ts", import.meta.url))],
    define: { BUILD: JSON.stringify(manifest) },
    bundle: true,
    minify: true,
    write: false,
  });
  return outputFiles[0].text;
}

/** What lets the built page run from any static host: its security policy, `_headers` and `sw.js`. */
function staticHosting(): Plugin {
  return {
    name: "static-hosting",
    apply: "build",
    enforce: "post",
    transformIndexHtml: () => [
      { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: CONTENT_SECURITY_POLICY } },
    ],
    async generateBundle(_options, bundle) {
      const files = [...Object.keys(bundle).filter((file) => file.startsWith("assets/")), "icon.svg"].sort();
      const headers = Object.entries(ISOLATION_HEADERS).map(([name, value]) => `  ${name}: ${value}\n`);
      const page = bundle["index.html"];
      if (page?.type !== "asset") throw new Error("The build has no index.html.");
      this.emitFile({ type: "asset", fileName: "_headers", source: `/*\n${headers.join("")}` });
      this.emitFile({
        type: "asset",
        fileName: "sw.js",
        source: await serviceWorker(files, String(page.source)),
      });
    },
  };
}

export default defineConfig({
  base: "./",
  plugins: [react(), staticHosting()],
  build: {
    outDir: "dist/page",
    target: "es2022",
    assetsInlineLimit: 0,
    license: { fileName: "LICENSES.md" },
    chunkSizeWarningLimit: 4000,
    reportCompressedSize: false,
  },
  worker: {
    // Only a worker that is a module can fetch a part of itself later.
    format: "es",
    // What those parts share stays out of the entry, which Safari runs a second time if it is imported.
    rolldownOptions: {
      output: { codeSplitting: { groups: [{ name: "solver", tags: ["$initial"], test: SOLVER_MODULE }] } },
    },
  },
  server: { headers: ISOLATION_HEADERS },
  preview: { headers: ISOLATION_HEADERS },
});

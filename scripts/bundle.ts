/** Bundles the programs into dist/bin and dist/csdp, or the library into dist/library and dist/octave. */
import { chmodSync, cpSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { type BuildOptions, build, type Plugin } from "esbuild";

const common: BuildOptions = { bundle: true, target: "es2022", minifySyntax: true, logLevel: "warning" };
/** Node reads all of a file before it runs any: the sooner for CommonJS, and for less to read. */
const forNode: BuildOptions = {
  ...common,
  platform: "node",
  format: "cjs",
  mainFields: ["module", "main"],
  external: ["koffi"],
  minifyWhitespace: true,
};

const nestedGraphsApart: Plugin = {
  name: "nested-graphs-apart",
  setup: ({ onResolve }) =>
    onResolve({ filter: /graph\/nested\/read\.ts$/ }, () => ({ path: "./nested-graphs.js", external: true })),
};

async function bundleExecutables(folder: string, options: BuildOptions): Promise<void> {
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/package.json`, '{ "type": "commonjs" }\n');
  const { metafile } = await build({
    ...forNode,
    ...options,
    metafile: true,
    define: { "import.meta.dirname": "__dirname" },
    banner: { js: "#!/usr/bin/env node" },
  });
  for (const path of Object.keys(metafile.outputs)) chmodSync(path, 0o755);
}

async function bundlePrograms(): Promise<void> {
  const entryPoints = readdirSync("src/node/bin").map((name) => `src/node/bin/${name}`);
  await bundleExecutables("dist/bin", { entryPoints, outdir: "dist/bin", plugins: [nestedGraphsApart] });
  await build({
    ...forNode,
    entryPoints: ["src/formats/graph/nested/read.ts"],
    outfile: "dist/bin/nested-graphs.js",
  });
  // A folder to put on the PATH. As a "bin" entry it would shadow the real csdp unasked.
  await bundleExecutables("dist/csdp", { entryPoints: ["src/node/csdp/main.ts"], outfile: "dist/csdp/csdp" });
  writeFileSync("dist/csdp/csdp.cmd", '@node "%~dp0csdp" %*\r\n');
}

/** The platform decides what "#host" resolves to: see "imports" in package.json. */
async function bundleLibrary(): Promise<void> {
  const library: BuildOptions = { ...common, entryPoints: ["src/library/index.ts"], format: "esm" };
  await build({ ...library, platform: "node", outfile: "dist/library/node.js" });
  await build({ ...library, platform: "browser", outfile: "dist/library/web.js" });
  cpSync("src/octave", "dist/octave", { recursive: true });
}

await (process.argv[2] === "library" ? bundleLibrary() : bundlePrograms());

/** Bundles the programs into dist/bin and dist/csdp, or the library into dist/library and dist/octave. */
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";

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

/** Modules that few runs want, each in a file of its own beside the programs. */
const ON_DEMAND = {
  "nested-graphs": "formats/graph/nested/read.ts",
  "graph-search": "graph/search/search.ts",
};

const onDemandApart: Plugin = {
  name: "on-demand-apart",
  setup({ onResolve }) {
    for (const [name, source] of Object.entries(ON_DEMAND)) {
      onResolve({ filter: new RegExp(`${source}$`) }, () => ({ path: `./${name}.js`, external: true }));
    }
  },
};

/** The folders of the npm packages whose code has gone into a bundle. */
const packages = new Set<string>();

async function bundle(options: BuildOptions): Promise<Metafile> {
  const { metafile } = await build({ ...options, metafile: true });
  for (const path of Object.keys(metafile.inputs)) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0];
    if (folder) packages.add(folder);
  }
  return metafile;
}

function writeLicences(folder: string): void {
  const sections = [...packages].sort().map((path) => {
    const file = readdirSync(path).find((name) => /^licen[cs]e/i.test(name));
    const text = file
      ? readFileSync(`${path}/${file}`, "utf8")
      : JSON.parse(readFileSync(`${path}/package.json`, "utf8")).license;
    return `## ${path.split("node_modules/").at(-1)}\n\n${text}\n`;
  });
  writeFileSync(`${folder}/LICENSES.md`, ["# Licences of the bundled packages\n", ...sections].join("\n"));
}

async function bundleExecutables(folder: string, options: BuildOptions): Promise<void> {
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/package.json`, '{ "type": "commonjs" }\n');
  const metafile = await bundle({
    ...forNode,
    ...options,
    define: { "import.meta.dirname": "__dirname" },
    banner: { js: "#!/usr/bin/env node" },
  });
  for (const path of Object.keys(metafile.outputs)) chmodSync(path, 0o755);
}

async function bundlePrograms(): Promise<void> {
  const entryPoints = readdirSync("src/node/bin").map((name) => `src/node/bin/${name}`);
  await bundleExecutables("dist/bin", { entryPoints, outdir: "dist/bin", plugins: [onDemandApart] });
  await bundle({
    ...forNode,
    entryPoints: Object.entries(ON_DEMAND).map(([out, source]) => ({ in: `src/${source}`, out })),
    outdir: "dist/bin",
  });
  writeLicences("dist/bin");
  // A folder to put on the PATH. As a "bin" entry it would shadow the real csdp unasked.
  await bundleExecutables("dist/csdp", { entryPoints: ["src/node/csdp/main.ts"], outfile: "dist/csdp/csdp" });
  writeFileSync("dist/csdp/csdp.cmd", '@node "%~dp0csdp" %*\r\n');
}

/** The platform decides what "#host" resolves to: see "imports" in package.json. */
async function bundleLibrary(): Promise<void> {
  const library: BuildOptions = { ...common, entryPoints: ["src/library/index.ts"], format: "esm" };
  await bundle({ ...library, platform: "node", outfile: "dist/library/node.js" });
  await bundle({ ...library, platform: "browser", outfile: "dist/library/web.js" });
  writeLicences("dist/library");
  cpSync("src/octave", "dist/octave", { recursive: true });
}

await (process.argv[2] === "library" ? bundleLibrary() : bundlePrograms());

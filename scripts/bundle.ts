/** Bundles the programs into dist/bin, or the library into dist/library and dist/octave. */
import { chmodSync, cpSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";

const common: BuildOptions = { bundle: true, target: "es2022", minifySyntax: true, logLevel: "warning" };

/** One file each, in CommonJS, which Node starts sooner than an ES module. */
async function bundlePrograms(): Promise<void> {
  mkdirSync("dist/bin", { recursive: true });
  writeFileSync("dist/bin/package.json", '{ "type": "commonjs" }\n');
  const { metafile } = await build({
    ...common,
    metafile: true,
    entryPoints: readdirSync("src/node/bin").map((name) => `src/node/bin/${name}`),
    outdir: "dist/bin",
    platform: "node",
    format: "cjs",
    external: ["koffi"],
    define: { "import.meta.dirname": "__dirname" },
    banner: { js: "#!/usr/bin/env node" },
  });
  for (const path of Object.keys(metafile.outputs)) chmodSync(path, 0o755);
}

/** The platform decides what "#host" resolves to: see "imports" in package.json. */
async function bundleLibrary(): Promise<void> {
  const library: BuildOptions = { ...common, entryPoints: ["src/library/index.ts"], format: "esm" };
  await build({ ...library, platform: "node", outfile: "dist/library/node.js" });
  await build({ ...library, platform: "browser", outfile: "dist/library/web.js" });
  cpSync("src/octave", "dist/octave", { recursive: true });
}

await (process.argv[2] === "library" ? bundleLibrary() : bundlePrograms());

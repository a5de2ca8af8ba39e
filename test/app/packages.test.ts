import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { expect, it } from "vitest";

/** The packages that a file imports, itself or through the project's other files. Imports of types do not count. */
async function packagesOf(entry: string) {
  const { metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    packages: "external",
    external: ["*.css"],
    format: "esm",
    write: false,
    metafile: true,
    logLevel: "silent",
  });
  const imports = Object.values(metafile.outputs).flatMap((output) => output.imports);
  return imports.map(({ path }) => path.split("/")[0]);
}

const { devDependencies, scripts } = JSON.parse(readFileSync("package.json", "utf8"));

it.each([
  ["react", "src/app/shell/App.tsx"],
  ["zustand", "src/app/store/workspace.ts"],
  ["recharts", "src/app/charts/Charts.tsx"],
  ["monaco-editor", "src/app/editor/TextSide.tsx"],
  ["vite", "vite.config.ts"],
  ["vitest", "vitest.config.ts"],
])("%s is imported by %s", async (name, entry) => {
  expect(devDependencies).toHaveProperty(name);
  expect(await packagesOf(entry)).toContain(name);
});

it("typescript checks the source", () => {
  expect(devDependencies).toHaveProperty("typescript");
  expect(scripts.typecheck).toMatch(/^tsc\b/);
});

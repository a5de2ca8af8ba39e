// Installs the dependencies unless they are all there. Plain JavaScript, because it runs before they are.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

const [major, minor] = process.versions.node.split(".").map(Number);
if (!((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22)) {
  console.error(
    `Building SDP Workbench needs Node 20 from 20.19, or Node 22.12 or later, but this is ${process.versions.node}.`,
  );
  process.exit(1);
}

function isInstalled(name, lock) {
  const manifest = `node_modules/${name}/package.json`;
  if (!existsSync(manifest)) return false;
  return !lock || readJson(manifest).version === lock.packages[`node_modules/${name}`]?.version;
}

const { dependencies, devDependencies } = readJson("package.json");
const lock = existsSync("package-lock.json") ? readJson("package-lock.json") : undefined;
if (!Object.keys({ ...dependencies, ...devDependencies }).every((name) => isInstalled(name, lock))) {
  console.error("Installing dependencies…");
  // Without scripts, since this package's own "prepare" would start a second build.
  const command = "npm install --include=dev --ignore-scripts --no-save --no-audit --no-fund";
  process.exit(spawnSync(command, { shell: true, stdio: "inherit" }).status ?? 1);
}

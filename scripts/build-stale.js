// Builds the parts that are older than their sources, and shows a build's output only if it fails.
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";

const SHARED = ["src", "scripts", "package.json", "package-lock.json", "tsconfig.json"];

/** In order, since the first also compiles the kernels. */
const PARTS = [
  {
    name: "programs",
    outputs: ["dist/bin/sdp-workbench.js", "dist/csdp/csdp"],
    sources: SHARED,
    except: ["src/app", "src/worker", "src/octave"],
  },
  {
    name: "library",
    outputs: ["dist/library/web.js", "dist/types/library/index.d.ts"],
    sources: SHARED,
    except: ["src/app", "src/worker"],
  },
  {
    name: "page",
    outputs: ["dist/page/index.html"],
    sources: [...SHARED, "index.html", "public", "vite.config.ts"],
    except: ["src/node", "src/octave"],
  },
];

const statusOf = (path) => statSync(path, { throwIfNoEntry: false });

/** A folder's own time counts too: it shows that a file was removed or renamed. */
function lastChange(path, except) {
  const status = statusOf(path);
  if (!status || except.includes(path)) return 0;
  const inside = status.isDirectory() ? readdirSync(path) : [];
  return Math.max(status.mtimeMs, ...inside.map((name) => lastChange(`${path}/${name}`, except)));
}

for (const { name, outputs, sources, except } of PARTS) {
  const built = Math.min(...outputs.map((path) => statusOf(path)?.mtimeMs ?? -1));
  if (sources.every((path) => lastChange(path, except) <= built)) continue;
  console.error(`Building the ${name}…`);
  const { status, stdout, stderr } = spawnSync(`npm run -s build:${name}`, { shell: true, encoding: "utf8" });
  if (status === 0) continue;
  console.error(stdout + stderr);
  process.exit(status ?? 1);
}

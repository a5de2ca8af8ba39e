// Only the first rank reads and writes. Ranks that were meant for different jobs, as in a sweep over files or
// options, would all solve the first one's, and the other results would be lost without a word.
import { readFileSync, statSync } from "node:fs";
import { OPTIONS } from "../../solver/options.ts";
import type { MpiCluster } from "../mpi/cluster.ts";
import type { Arguments, Command } from "./flags.ts";
import { JSON_OUTPUT, LOG_SUMMARY, MPI, PRINT, SAVE, WRITE_SDPA, Y0 } from "./solver-flags.ts";
import { EXIT, Failure } from "./system/failure.ts";

/** Flags that each rank may have in its own way. */
const OWN = [OPTIONS.threads.flag, MPI.name];

/** Flags that only the first rank acts on, so that the others may leave them out. */
const OUTPUTS = [SAVE, WRITE_SDPA, PRINT, LOG_SUMMARY, JSON_OUTPUT].map(({ name }) => name);

/** Parts of a job by name, each in the words for a message. */
type Description = Record<string, string | undefined>;

function describeArguments({ name, flags }: Command, given: Arguments): Description {
  const description: Description = { program: name, file: given.operands.join(" ") };
  for (const flag of flags) {
    const value = given.get(flag);
    if (value === undefined || OWN.includes(flag.name)) continue;
    const shown = typeof value === "object" ? JSON.stringify(value) : value;
    description[flag.name] = flag.operand ? `-${flag.name} ${shown}` : `-${flag.name}`;
  }
  return description;
}

/** Undefined for a pipe, and on a machine that lacks the file. */
async function digestOf(path: string | undefined): Promise<string | undefined> {
  const { createHash } = await import("node:crypto");
  try {
    if (path === undefined || path === "-" || !statSync(path).isFile()) return undefined;
    return createHash("sha256").update(readFileSync(path)).digest("hex");
  } catch {
    return undefined;
  }
}

async function ofFirstRank<T>(cluster: MpiCluster, value: T): Promise<T> {
  const bytes = await cluster.fromFirstRank(async () => Buffer.from(JSON.stringify([value])));
  return JSON.parse(Buffer.from(bytes).toString())[0];
}

async function argumentFault(cluster: MpiCluster, own: Description): Promise<string | undefined> {
  const first = await ofFirstRank(cluster, own);
  const part = Object.keys({ ...first, ...own }).find(
    (key) => own[key] !== first[key] && (key in own || !OUTPUTS.includes(key)),
  );
  const absent = `no -${part}`;
  return part && `has ${own[part] ?? absent} where rank 0 has ${first[part] ?? absent}`;
}

/** In different folders, one name may stand for different files. */
async function contentFault(cluster: MpiCluster, given: Arguments): Promise<string | undefined> {
  const folder = process.cwd();
  if (!cluster.any(folder !== (await ofFirstRank(cluster, folder)))) return undefined;
  for (const path of [given.operands[0], given.get(Y0)]) {
    const own = await digestOf(path);
    const first = await ofFirstRank(cluster, own);
    if (own && first && own !== first) return `has a different ${path} in ${folder} than rank 0 has`;
  }
  return undefined;
}

/** Every rank must call it. It throws on all of them, unless all were given the same job. */
export async function checkSameJob(cluster: MpiCluster, command: Command, given: Arguments): Promise<void> {
  const fault =
    (await argumentFault(cluster, describeArguments(command, given))) ?? (await contentFault(cluster, given));
  if (fault) {
    throw new Failure(
      EXIT.usage,
      `${command.name}: Rank ${cluster.rank} ${fault}.\n` +
        "The ranks of an MPI job solve one problem together, so give them all the same arguments.\n" +
        "For a problem in each process, add -nompi.",
    );
  }
  // The others learn of a fault at this meeting, before the first has opened any output.
  cluster.any(false);
}

// The script of a helper thread. The build bundles it into a string, which a Host evaluates.
import type { ThreadSetup } from "./host.ts";
import { JobBoard } from "./job-board.ts";

export function serve({ module, memory, index, scratch }: ThreadSetup): never {
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  (exports.enterThread as (index: number, scratch: number) => void)(index, scratch);
  return new JobBoard(memory, exports).serve();
}

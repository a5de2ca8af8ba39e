import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Command, HELP, usageFailure, VERSION, wholeNumberFlag } from "../cli/flags.ts";
import { main } from "../cli/main.ts";
import { EXIT, errorCode, Failure, systemFault } from "../cli/system/failure.ts";
import { servePage } from "../page-server.ts";

/** The browser keeps saved work by port, so the same one is tried first each time. */
const USUAL_PORT = 4173;
const PORTS_TRIED = 20;

const PORT = wholeNumberFlag(
  "port",
  `The port; 0 takes any (default: the first free from ${USUAL_PORT})`,
  65535,
);

const command: Command = {
  name: "sdp-workbench",
  usage: "[options]",
  summary: "Serves the workbench to this computer alone, with the headers that let it solve on every core.",
  flags: [PORT, HELP, VERSION],
};

async function listen(folder: string, wanted: number | undefined): Promise<string> {
  for (let port = wanted ?? USUAL_PORT; ; port++) {
    try {
      return await servePage(folder, port);
    } catch (error) {
      const taken = errorCode(error) === "EADDRINUSE";
      if (taken && wanted === undefined && port < USUAL_PORT + PORTS_TRIED) continue;
      const cause = taken ? "it is in use" : systemFault(error);
      throw new Failure(
        EXIT.unavailable,
        `${command.name}: Cannot use port ${port}: ${cause}. Choose one with -port.`,
      );
    }
  }
}

void main(command, async (given, { terminal }) => {
  if (given.operands.length > 0) throw usageFailure(command, "It takes no file: open that from the page.");
  const folder = join(import.meta.dirname, "..", "page");
  if (!existsSync(join(folder, "index.html"))) {
    throw new Failure(EXIT.unavailable, `${command.name}: The page is not built. Run "npm run build".`);
  }
  terminal.print(`SDP Workbench is at ${await listen(folder, given.get(PORT))}\nPress Ctrl+C to stop.`);
  return new Promise((resolve) => process.once("SIGINT", () => resolve(0)));
});

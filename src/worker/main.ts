/** The worker's entry point: it answers each Request with a Reply. */
import { webHost } from "../library/host/web-host.ts";
import { createCalls, faultOf } from "./calls.ts";
import type { Reply, Request } from "./messages.ts";

function reply(message: Reply): void {
  self.postMessage(message);
}

const calls = createCalls(webHost, (progress) => reply({ type: "progress", progress }));

self.onmessage = async ({ data: { id, method, args } }: MessageEvent<Request>) => {
  try {
    reply({ type: "value", id, value: await Reflect.apply(calls[method], undefined, args) });
  } catch (error) {
    reply({ type: "fault", id, fault: faultOf(error) });
  }
};

// No event tells a page that its worker was killed, but a lock that the worker held comes free.
const lock = `sdp-workbench worker ${Math.random()}`;
navigator.locks
  ?.request(lock, () => new Promise(() => reply({ type: "alive", lock })))
  .catch(() => undefined);

import type { Graph } from "../../../graph/graph.ts";
import { layOut } from "./layout.ts";

addEventListener("message", ({ data }: MessageEvent<Graph>) => postMessage(layOut(data)));

export { nodeHost as host } from "./host.ts";

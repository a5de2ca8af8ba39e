export { webHost as host } from "./web-host.ts";

/** A share link ends in `#v1=` and gzipped JSON in base64url. Browsers never send that part to a server. */
import { gunzip } from "../../formats/gzip.ts";
import { InputError } from "../../problem/errors.ts";
import type { Options } from "../../solver/options.ts";
import type { Content } from "../store/documents.ts";
import { fieldsOf, readContent, readOptions, storedContent, storedOptions, VERSION } from "./stored-form.ts";

export interface Shared {
  readonly content: Content;
  readonly options: Partial<Options>;
}

/** Firefox refuses an address of more than about a million characters. */
const LONGEST_LINK = 1_000_000;
const LARGEST_JSON = 4_000_000;
const LINK = /^#v(\d+)=(.*)$/s;

export function isLink(hash: string): boolean {
  return LINK.test(hash);
}

/** Throws an InputError if the problem is too large for a link. */
export async function writeLink({ content, options }: Shared): Promise<string> {
  const tooLarge = new InputError("This problem is too large for a link. Export it as a file instead.");
  if (content.mode === "sdpa" && typeof content.text !== "string") throw tooLarge;
  const json = new Blob([JSON.stringify({ ...storedContent(content), options: storedOptions(options) })]);
  if (json.size > LARGEST_JSON) throw tooLarge;
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  const hash = `#v${VERSION}=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  if (hash.length > LONGEST_LINK) throw tooLarge;
  return hash;
}

function oversized(): InputError {
  return new InputError("It holds more than a link may. Ask for the problem as a file.");
}

async function unpack(base64url: string): Promise<unknown> {
  const binary = atob(base64url.replaceAll("-", "+").replaceAll("_", "/"));
  const json = await gunzip(
    Uint8Array.from(binary, (character) => character.charCodeAt(0)),
    (size) => {
      if (size > LARGEST_JSON) throw oversized();
    },
  );
  return JSON.parse(new TextDecoder().decode(json));
}

/** Throws an InputError that says what is wrong with the link. */
export async function readLink(hash: string): Promise<Shared> {
  if (hash.length > LONGEST_LINK) throw oversized();
  const [, version, payload = ""] = LINK.exec(hash) ?? [];
  if (Number(version) > VERSION) throw new InputError("It was made by a newer release of the workbench.");
  const data = await unpack(payload).catch((error) => {
    throw error instanceof InputError
      ? error
      : new InputError("It is damaged or was cut short. Ask for it again.");
  });
  return { content: readContent(data), options: readOptions(fieldsOf(data).options) };
}

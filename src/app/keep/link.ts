/** A share link ends in `#v1=` and gzipped JSON in base64url. Browsers never send that part to a server. */
import { gunzip } from "../../formats/gzip.ts";
import { InputError } from "../../problem/errors.ts";
import type { Options } from "../../solver/options.ts";
import { type DataFile, MOST_DATA_FILES } from "../../worker/messages.ts";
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

async function toBase64url(bytes: Blob | Response): Promise<string> {
  const binary = Array.from(new Uint8Array(await bytes.arrayBuffer()), (byte) => String.fromCharCode(byte));
  return btoa(binary.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64url(base64url: string): Uint8Array<ArrayBuffer> {
  const binary = atob(base64url.replaceAll("-", "+").replaceAll("_", "/"));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

/** Plain text packs far better as it is than in base64. */
async function packedFile({ name, contents }: DataFile): Promise<object> {
  const text = await contents.text();
  const isPlain = /^[\t\n\r -~]*$/.test(text) && text.length === contents.size;
  return isPlain ? { name, text } : { name, bytes: await toBase64url(contents) };
}

function unpackedFile(packed: unknown): object {
  const { name, text, bytes } = fieldsOf(packed);
  const part = typeof bytes === "string" ? fromBase64url(bytes) : typeof text === "string" && text;
  return { name, contents: part !== false && new Blob([part]) };
}

/** Throws an InputError if the problem is too large for a link. */
export async function writeLink({ content, options }: Shared): Promise<string> {
  const tooLarge = new InputError("This problem is too large for a link. Export it as a file instead.");
  const { text, ...fields } = storedContent(content);
  if (text instanceof Blob && (content.mode !== "model" || text.size > LARGEST_JSON)) throw tooLarge;
  const body = text instanceof Blob ? { bytes: await toBase64url(text) } : { text };
  const attached = content.mode === "model" ? content.files : undefined;
  if (attached && attached.reduce((sum, { contents }) => sum + contents.size, 0) > LARGEST_JSON)
    throw tooLarge;
  const files = attached && (await Promise.all(attached.map(packedFile)));
  const json = new Blob([JSON.stringify({ ...fields, ...body, files, options: storedOptions(options) })]);
  if (json.size > LARGEST_JSON) throw tooLarge;
  const packed = new Response(json.stream().pipeThrough(new CompressionStream("gzip")));
  const hash = `#v${VERSION}=${await toBase64url(packed)}`;
  if (hash.length > LONGEST_LINK) throw tooLarge;
  return hash;
}

function oversized(): InputError {
  return new InputError("It holds more than a link may. Ask for the problem as a file.");
}

async function unpack(base64url: string): Promise<unknown> {
  const json = await gunzip(fromBase64url(base64url), (size) => {
    if (size > LARGEST_JSON) throw oversized();
  });
  const { bytes, files, ...rest } = fieldsOf(JSON.parse(new TextDecoder().decode(json)));
  const fields = {
    ...rest,
    files: Array.isArray(files) && files.slice(0, MOST_DATA_FILES + 1).map(unpackedFile),
  };
  return typeof bytes === "string" ? { ...fields, text: new Blob([fromBase64url(bytes)]) } : fields;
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

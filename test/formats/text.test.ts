import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { recognise } from "../../src/formats/detect.ts";
import { decompress } from "../../src/formats/gzip.ts";
import { decodeText, quote } from "../../src/formats/text.ts";
import { caseBytes, expectedCases } from "../support/cases.ts";

const TEXT = "* größe\n1 2 3\n";

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
  ["Latin-1", Buffer.from(TEXT, "latin1")],
  ["UTF-16LE", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\uFEFF${TEXT}`, "utf16le").swap16()],
  ["UTF-16LE without a mark", Buffer.from(TEXT, "utf16le")],
  ["UTF-16BE without a mark", Buffer.from(TEXT, "utf16le").swap16()],
])("%s is decoded, plain or gzipped", async (_, bytes) => {
  expect(decodeText(await decompress(bytes))).toBe(TEXT);
  expect(decodeText(await decompress(gzipSync(bytes)))).toBe(TEXT);
});

test("a line in Latin-1 leaves the UTF-8 around it as it is", () => {
  const mixed = Buffer.concat([
    Buffer.from("José 北京\n"),
    Buffer.from("José Zoë\n", "latin1"),
    Buffer.from("Zoë"),
  ]);
  expect(decodeText(mixed)).toBe("José 北京\nJosé Zoë\nZoë");
});

test("a file that is not text is refused by what it is", () => {
  expect(() => decodeText(Buffer.from("PK\x03\x04…"))).toThrow(/zip/);
  expect(() => decodeText(gzipSync(TEXT))).toThrow(/gzipped/);
  expect(() => decodeText(Uint8Array.of(1, 0, 0, 0, 7, 9, 0, 3))).toThrow(/not a text file/);
});

test("Windows-1252 keeps the letters and signs that Latin-1 lacks", () => {
  expect(decodeText(Buffer.from("\xff \x8a\xe1rka O\x92Neil 5\x80 \x9f", "latin1"))).toBe(
    "ÿ Šárka O’Neil 5€ Ÿ",
  );
});

test("DIMACS's binary form is refused by name", () => {
  const preamble = "c a triangle\np edge 3 3\n";
  const bytes = Buffer.from(`${preamble.length}\n${preamble}\x00\x80\xc0`, "latin1");
  expect(() => decodeText(bytes)).toThrow(/DIMACS's binary form/);
});

test("a gzip file may have several members, and hold what looks like the start of one", async () => {
  const inner = gzipSync("inner");
  const members = [gzipSync("one "), gzipSync(""), gzipSync(inner, { level: 0 }), gzipSync(" two")];
  const whole = Buffer.concat(members);
  expect(Buffer.from(await decompress(whole))).toEqual(
    Buffer.concat([Buffer.from("one "), inner, Buffer.from(" two")]),
  );
  await expect(decompress(whole.subarray(0, whole.length - 3))).rejects.toThrow(/cut short/);
  whole[members[0].length - 6] ^= 1;
  await expect(decompress(whole)).rejects.toThrow(/damaged/);
});

test("a gzip file that is cut short or damaged is refused", async () => {
  const whole = gzipSync(TEXT.repeat(1000));
  await expect(decompress(whole.subarray(0, whole.length - 12))).rejects.toThrow(/cut short/);
  whole[whole.length - 6] ^= 1;
  await expect(decompress(whole)).rejects.toThrow(/damaged/);
});

test("a gzip file that states a size over the limit is refused before it is expanded", async () => {
  const bytes = gzipSync(Buffer.alloc(3e6), { level: 0 });
  bytes.writeUInt32LE(2e9, bytes.length - 4);
  await expect(decompress(bytes)).rejects.toThrow(/expands to 2 GB.*limit of 1 GB/);
});

test("quoted text cannot steer a terminal", () => {
  expect(quote("\x1b[2Jx")).toBe('"\uFFFD[2Jx"');
});

test("every case is recognised as SDPA or as a graph by its content", async () => {
  for (const { program, file } of expectedCases()) {
    const bytes = await decompress(caseBytes(file));
    expect(recognise(bytes), file).toBe(program === "dsdp4" ? "sdpa" : "graph");
  }
});

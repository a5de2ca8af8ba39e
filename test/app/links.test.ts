import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readLink, writeLink } from "../../src/app/keep/link.ts";
import { storedContent } from "../../src/app/keep/stored-form.ts";
import { InputError } from "../../src/problem/errors.ts";

const { links, records } = JSON.parse(
  readFileSync(new URL("../fixtures/page/stored-v1.json", import.meta.url), "utf8"),
);
const linkOf = (data) => `#v1=${gzipSync(JSON.stringify(data)).toString("base64url")}`;
const SEEDED = { seed: 1, numRuns: 100 };

describe("share links", () => {
  it("of the first release still open", async () => {
    expect(await readLink(links.sdpa)).toEqual({
      content: { mode: "sdpa", name: "Hyperbola", text: records["4-5-6"].text, duplicates: "sum" },
      options: { trustRadius: Infinity, gapTolerance: 1e-5 },
    });
    expect(await readLink(links.graph)).toEqual({
      content: { mode: "graph", name: "Path of three", kind: "theta", drawing: records["1-2-3"].drawing },
      options: {},
    });
  });

  it("give back any text and options exactly", async () => {
    const text = fc.string({ unit: "binary", maxLength: 50 });
    const radius = fc.double({ min: 1e-3, max: 0.5, noNaN: true });
    const property = fc.asyncProperty(text, text, radius, async (name, text, trustRadius) => {
      const shared = { content: { mode: "sdpa", name, text }, options: { trustRadius } };
      expect(await readLink(await writeLink(shared))).toEqual(shared);
    });
    await fc.assert(property, SEEDED);
  });

  it("give back a model, and a binary file byte for byte", async () => {
    const model = { content: { mode: "model", name: "m", format: "model", text: "P ⪰ 0" }, options: {} };
    expect(await readLink(await writeLink(model))).toEqual(model);
    const bytes = Uint8Array.from({ length: 256 }, (_, k) => k);
    const mat = { ...model.content, format: "sedumi", text: new Blob([bytes]) };
    const { content } = await readLink(await writeLink({ content: mat, options: {} }));
    expect([content.format, new Uint8Array(await content.text.arrayBuffer())]).toEqual(["sedumi", bytes]);
  });

  it("with a model of version 2 open, and one of a later version says so", async () => {
    const stored = { version: 2, mode: "model", name: "m", format: "cbf", text: "VER" };
    const { version: _, ...content } = stored;
    expect(await readLink(linkOf(stored))).toEqual({ content, options: {} });
    await expect(readLink(linkOf({ ...stored, version: 4 }))).rejects.toThrow("newer release");
    await expect(readLink(linkOf({ ...stored, format: "mps" }))).rejects.toThrow("no problem");
  });

  it("give back a model's data files byte for byte, in a version that earlier releases refuse", async () => {
    const given = [
      new TextEncoder().encode("1,2\r\n"),
      Uint8Array.of(0xef, 0xbb, 0xbf, 49),
      Uint8Array.of(0, 255),
    ];
    const files = given.map((bytes, k) => ({ name: `${k}.csv`, contents: new Blob([bytes]) }));
    const model = { mode: "model", name: "m", format: "model", text: "" };
    const { content } = await readLink(await writeLink({ content: { ...model, files }, options: {} }));
    expect(
      await Promise.all(
        content.files.map(async ({ contents }) => new Uint8Array(await contents.arrayBuffer())),
      ),
    ).toEqual(given);
    expect([storedContent(model).version, storedContent(content).version]).toEqual([2, 3]);
    const stored = { ...model, version: 3, files: [{ name: "a.csv", text: "7" }] };
    expect(await (await readLink(linkOf(stored))).content.files[0].contents.text()).toBe("7");
    await expect(readLink(linkOf({ ...stored, files: [{ name: "a.csv" }] }))).rejects.toThrow("damaged");
  });

  it("are refused when cut short anywhere", async () => {
    for (let length = 4; length < links.graph.length; length += 7) {
      await expect(readLink(links.graph.slice(0, length))).rejects.toThrow("damaged");
    }
  });

  it("open, or give our own error, whatever a field holds", async () => {
    const fields = ["version", "mode", "name", "kind", "drawing", "text", "duplicates", "options"];
    const value = fc.oneof(fc.jsonValue(), fc.constantFrom("constructor", "__proto__", { r0: "x" }));
    const property = fc.asyncProperty(
      fc.constantFrom(...Object.values(records)),
      fc.constantFrom(...fields),
      value,
      async (record, field, value) => {
        const outcome = await readLink(linkOf({ ...record, [field]: value })).catch((error) => error);
        if (!(outcome instanceof InputError))
          expect(await readLink(await writeLink(outcome))).toEqual(outcome);
      },
    );
    await fc.assert(property, SEEDED);
  });

  it("are not made for a problem that they could not hold", async () => {
    for (const text of [new Blob(["1"]), "1 ".repeat(3e6)]) {
      await expect(
        writeLink({ content: { mode: "sdpa", name: "large", text }, options: {} }),
      ).rejects.toThrow("too large");
    }
  });
});

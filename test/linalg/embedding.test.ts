import fc from "fast-check";
import { expect, it } from "vitest";
import { base64Of, changesTo } from "../../scripts/embedding.ts";
import { binaryOf } from "../../src/kernels/binary.ts";

it("a build that is embedded as its changes to another comes back byte for byte", () => {
  const pieces = fc.array(fc.tuple(fc.uint8Array({ maxLength: 60, size: "max" }), fc.nat(2)));
  const property = fc.property(pieces, (parts) => {
    const without = (side) =>
      Uint8Array.from(parts.flatMap(([bytes, where]) => (where === side ? [] : [...bytes])));
    const [base, variant] = [without(0), without(1)];
    expect(binaryOf(base64Of(base))).toEqual(base);
    expect(binaryOf(base64Of(base) + changesTo(base, variant))).toEqual(variant);
  });
  fc.assert(property, { seed: 1 });
});

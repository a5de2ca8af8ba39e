import { expect } from "vitest";
import { solveModel } from "../../../src/library/model.ts";

export const solved = (text, options = {}) => solveModel(text, {}, options);

/** The value of a text at whole numbers, as a fraction that is never reduced. It shares no code with the product. */
export function exactValue(text, point) {
  const tokens = text.match(/\w+|\S/g);
  let at = 0;
  const accept = (token) => tokens[at] === token && ++at;
  const atom = () => {
    const token = tokens[at++];
    if (token !== "(") return [/^\d/.test(token) ? BigInt(token) : point[token], 1n];
    const value = sum();
    at++;
    return value;
  };
  const power = () => {
    const base = atom();
    const exponent = accept("^") ? atom()[0] : 1n;
    return base.map((part) => part ** exponent);
  };
  const product = () => {
    let [top, bottom] = [accept("-") ? -1n : 1n, 1n];
    for (let isDivisor = false; ; isDivisor = tokens[at++] === "/") {
      const [p, q] = isDivisor ? power().reverse() : power();
      [top, bottom] = [top * p, bottom * q];
      if (tokens[at] !== "*" && tokens[at] !== "/") return [top, bottom];
    }
  };
  const sum = () => {
    let [top, bottom] = product();
    while (accept("+") || tokens[at] === "-") {
      const [p, q] = product();
      [top, bottom] =
        bottom % q === 0n ? [top + (p * bottom) / q, bottom] : [top * q + p * bottom, bottom * q];
    }
    return [top, bottom];
  };
  return sum();
}

/** The two texts agree at points so large and irregular that they are the same polynomial. */
export function expectSame(left, right) {
  const names = [...new Set(`${left} ${right}`.match(/[a-z]\w*/gi))];
  for (const seed of [1_000_003n, 987_654_321n]) {
    const point = Object.fromEntries(
      names.map((name, k) => [name, (seed ** BigInt(k + 2) % 2_147_483_647n) - 10n ** 9n]),
    );
    expect(exactValue(`(${left}) - (${right})`, point)[0]).toBe(0n);
  }
}

/** Each identity holds. Without a region, its right side is positive numbers times squares. */
export function expectCertificate({ polynomials: { certificate } }, hasRegion = false) {
  expect(certificate.reason).toBeUndefined();
  for (const { left, right } of certificate.identities) {
    expectSame(left, right);
    if (hasRegion) continue;
    const weight = String.raw`\d+(/\d+)?`;
    const summand = new RegExp(String.raw`^(${weight}|(${weight}\*)?\w+\^2)$`);
    for (const each of right.replace(/\([^()]*\)/g, "q").split(" + ")) expect(each).toMatch(summand);
  }
  return certificate;
}

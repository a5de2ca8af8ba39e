// How a function meets inputs of every kind. A row is written for real matrices, unless it asks for another kind.

import { plural } from "../../problem/describe.ts";
import { Fault } from "../errors.ts";
import { DERIVATIVE, isDerivative, ON_POLYNOMIALS } from "../polynomials/language/functions.ts";
import { isLinear, leading, linearly, type Value } from "../values/value.ts";
import { asMatrix, type Call, type Overloads, type Row } from "./call.ts";
import { ON_COMPLEX } from "./kinds/complex.ts";
import { ON_DATA } from "./kinds/data.ts";
import { alongDimension, entryByEntry } from "./kinds/pages.ts";

/** By the leading kind among the inputs that are arrays. */
const OVERLOADS: Partial<Record<Value["kind"], Overloads>> = {
  real: ON_DATA,
  complex: ON_COMPLEX,
  polynomial: ON_POLYNOMIALS,
};

interface Signature {
  readonly name: string;
  readonly least: number;
  readonly most: number;
  /** Which input names a dimension, or −1. */
  readonly dimension: number;
}

const signatures = new Map<string, Signature>();

function signatureOf({ usage }: Row): Signature {
  let signature = signatures.get(usage);
  if (!signature) {
    const [name, ...inputs] = usage.match(/[^(), ]+/g) ?? [usage];
    const least = inputs.filter((input) => !/[?…]/.test(input)).length;
    const most = inputs.includes("…") || usage.includes("(m?, n?)") ? Infinity : inputs.length;
    signature = { name, least, most, dimension: inputs.indexOf("dim?") };
    signatures.set(usage, signature);
  }
  return signature;
}

export function checkInputs(row: Row, { name, inputs: { length } }: Call): void {
  const { least, most } = signatureOf(row);
  if (length >= least && length <= most) return;
  throw new Fault(
    `${name} is used as ${row.usage.replaceAll("?", "")}, not with ${plural(length, "input")}.`,
  );
}

export function applyFunction(named: Row, call: Call): Value[] {
  const row = isDerivative(call) ? DERIVATIVE : named;
  checkInputs(row, call);
  call.wayOut = row.wayOut;
  const { dimension } = signatureOf(row);
  const general = (flat: Call): Value[] => onMatrices(row, flat);
  const hasPages = call.inputs.some(({ value }) => value.kind === "pages");
  // max(X, Y) is by entry, and max(X, [], dim) is not.
  if (hasPages && row.entrywise && (dimension < 0 || call.inputs.length === 2))
    return entryByEntry(call, general);
  const isBeyond =
    dimension > 0 && call.has(dimension) && !call.word(dimension) && call.number(dimension) > 2;
  return dimension > 0 && (hasPages || isBeyond) ? alongDimension(call, dimension, general) : general(call);
}

function onMatrices(row: Row, call: Call): Value[] {
  const { apply, linear } = row;
  if (!apply) throw new Fault(`${call.name} cannot be used here.`);
  const matrices = call.values.filter(isLinear);
  const kind = matrices.length > 0 ? leading(matrices).kind : undefined;
  const special = kind && OVERLOADS[kind]?.get(signatureOf(row).name)?.(call);
  if (special) return [special].flat();
  if (!linear || !kind || kind === "real") return [apply(call)].flat();
  const operands = linear === "all" ? call.values : [call.value()];
  return [linearly(operands, (parts) => asMatrix([apply(call.with(...parts))].flat()[0], call.place))];
}

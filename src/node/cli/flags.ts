import { parseNumber } from "../../formats/lines.ts";
import { quote } from "../../formats/text.ts";
import { EXIT, Failure } from "./system/failure.ts";

export interface Flag<Value = unknown> {
  /** As typed, after one dash or two. */
  readonly name: string;
  /** What the help calls its value. A flag without one is a switch. */
  readonly operand?: string;
  readonly help: string;
  /** Throws a RangeError whose message follows the flag's name. */
  parse(text: string): Value;
}

export interface Command {
  readonly name: string;
  readonly usage: string;
  readonly summary: string;
  readonly flags: readonly Flag[];
  readonly epilogue?: string;
}

export interface Arguments {
  readonly operands: readonly string[];
  get<Value>(flag: Flag<Value>): Value | undefined;
}

export function switchFlag(name: string, help: string): Flag<true> {
  return { name, help, parse: () => true };
}

export function textFlag(name: string, operand: string, help: string): Flag<string> {
  return { name, operand, help, parse: (text) => text };
}

export function choiceFlag<Choice extends string>(
  name: string,
  choices: readonly Choice[],
  help: string,
  operand = choices.join("|"),
): Flag<Choice> {
  const parse = (text: string) => {
    const choice = choices.find((candidate) => candidate === text);
    if (choice === undefined) throw new RangeError(`must be one of ${choices.join(", ")}`);
    return choice;
  };
  return { name, operand, help, parse };
}

export function numberFlag(
  name: string,
  operand: string,
  help: string,
  faultOf: (value: number) => string | undefined,
): Flag<number> {
  const parse = (text: string) => {
    const value = parseNumber(text.replace(/^([-+]?)inf(inity)?$/i, (_, sign) => `${sign}1e999`));
    const fault = faultOf(value);
    if (fault) throw new RangeError(fault);
    return value;
  };
  return { name, operand, help, parse };
}

export function wholeNumberFlag(name: string, help: string, most: number): Flag<number> {
  return numberFlag(name, "N", help, (value) =>
    Number.isInteger(value) && value >= 0 && value <= most
      ? undefined
      : `must be a whole number from 0 to ${most}`,
  );
}

export const HELP = switchFlag("help", "Show this help");
export const VERSION = switchFlag("version", "Show the version");

export function usageFailure(command: Command, fault: string): Failure {
  const { name, usage } = command;
  return new Failure(EXIT.usage, `${name}: ${fault}\nUsage: ${name} ${usage}   (-help lists the options)`);
}

/** Flags and operands may come in any order, a value after a space or "=". "--" ends the flags. */
export function parseArguments(command: Command, words: readonly string[]): Arguments {
  const values = new Map<Flag, unknown>();
  const operands: string[] = [];
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const match = /^--?([^=]+)(?:=(.*))?$/s.exec(word);
    if (word === "--") operands.push(...rest.splice(0));
    else if (!match) operands.push(word);
    else {
      const flag = findFlag(command, match[1] === "h" ? "help" : match[1]);
      values.set(flag, takeValue(command, flag, match[2], rest));
    }
  }
  return { operands, get: <Value>(flag: Flag<Value>) => values.get(flag) as Value | undefined };
}

function findFlag(command: Command, name: string): Flag {
  const flag = command.flags.find((candidate) => candidate.name === name);
  if (flag) return flag;
  const [nearest] = command.flags
    .map((candidate) => ({ name: candidate.name, likeness: likeness(candidate.name, name.toLowerCase()) }))
    .sort((p, q) => q.likeness - p.likeness);
  const hint = nearest.likeness >= 0.4 ? ` Did you mean -${nearest.name}?` : "";
  throw usageFailure(command, `There is no option ${quote(`-${name}`)}.${hint}`);
}

/** The share of neighbouring pairs of letters that two words have in common (Dice's coefficient). */
function likeness(one: string, other: string): number {
  const pairs = (word: string) => Array.from(`${word} `, (letter, k) => (word[k - 1] ?? " ") + letter);
  const [these, those] = [pairs(one), pairs(other)];
  return (2 * these.filter((pair) => those.includes(pair)).length) / (these.length + those.length);
}

function takeValue(command: Command, flag: Flag, attached: string | undefined, rest: string[]): unknown {
  if (!flag.operand) {
    if (attached !== undefined) throw usageFailure(command, `-${flag.name} takes no value.`);
    return flag.parse("");
  }
  const nextIsFlag = command.flags.some(({ name }) => rest[0] === `-${name}` || rest[0] === `--${name}`);
  const text = attached ?? (nextIsFlag ? undefined : rest.shift());
  if (!text) throw usageFailure(command, `-${flag.name} needs a value, as in -${flag.name} ${flag.operand}.`);
  try {
    return flag.parse(text);
  } catch (error) {
    throw usageFailure(command, `-${flag.name} ${(error as RangeError).message}, but it is ${quote(text)}.`);
  }
}

export function helpText({ name, usage, summary, flags, epilogue }: Command): string {
  const heads = flags.map((flag) => `  -${flag.name} ${flag.operand ?? ""}`);
  const width = Math.max(...heads.map((head) => head.length)) + 2;
  const lines = flags.map(({ help }, k) => heads[k].padEnd(width) + wrap(help, width));
  return [
    `Usage: ${name} ${usage}`,
    wrap(summary, 0),
    lines.join("\n"),
    ...(epilogue ? [epilogue] : []),
  ].join("\n\n");
}

/** Breaks text that starts at column `indent` into lines that end by column 100. */
export function wrap(text: string, indent: number): string {
  const lines = text.match(new RegExp(`\\S.{0,${99 - indent}}(?= |$)|\\S+`, "g")) ?? [];
  return lines.join(`\n${" ".repeat(indent)}`);
}

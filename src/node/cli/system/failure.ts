import { InputError } from "../../../problem/errors.ts";

/** The exit codes of sysexits.h, and the shell's for a closed pipe. */
export const EXIT = {
  usage: 64,
  input: 65,
  unavailable: 69,
  internal: 70,
  output: 74,
  closedPipe: 141,
} as const;

/** Ends a program with this message, whole, on standard error. */
export class Failure extends Error {
  readonly exitCode: number;

  constructor(exitCode: number, message: string) {
    super(message);
    this.exitCode = exitCode;
  }
}

const SYSTEM_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than is allowed",
  EROFS: "the file system is read-only",
  ENAMETOOLONG: "the name is too long",
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The cause of a failed system call, worded to follow a colon. */
export function systemFault(error: unknown): string {
  return SYSTEM_FAULTS[errorCode(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
}

/** Runs `work`, and puts the file's name and line in front of any fault that it finds in the input. */
export async function blaming<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) {
      throw new Failure(EXIT.input, `${name}${error.line ? `:${error.line}` : ""}: ${error.message}`);
    }
    if (error instanceof RangeError && /alloc|memory/i.test(error.message)) {
      const advice = "Close other programs, or raise the limit on this one's memory.";
      throw new Failure(EXIT.input, `${name}: There is not enough memory for this problem. ${advice}`);
    }
    throw error;
  }
}

export function asFailure(program: string, error: unknown): Failure {
  if (error instanceof Failure) return error;
  const cause =
    error instanceof Error ? ((process.env.SDP_DEBUG && error.stack) ?? error.message) : String(error);
  const advice = "Please report it with the input; SDP_DEBUG=1 shows where it happened.";
  return new Failure(EXIT.internal, `${program}: internal error: ${cause}\n${advice}`);
}

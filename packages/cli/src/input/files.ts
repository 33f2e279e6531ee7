import { readFileSync, type Stats, statSync } from "node:fs";
import { basename } from "node:path";
import { InputError } from "@dualmatch/core";
import { checkFileSize } from "@dualmatch/touchstone";
import { warn } from "../output/terminal.js";

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

export function fileError(verb: "read" | "write", path: string, error: unknown): InputError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError(`cannot ${verb} ${JSON.stringify(path)}: ${CAUSES[code] ?? message}`);
}

/** Undefined for a path that is missing or cannot be looked at. */
export function statIfThere(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

const identitiesRead = new Set<string>();
const identity = ({ dev, ino }: Stats): string => `${dev}:${ino}`;

/** Whether this run has read the file, under any name. */
export function wasRead(stats: Stats): boolean {
  return identitiesRead.has(identity(stats));
}

/** A pipe can be read only once. */
const piped = new Map<string, Uint8Array>();

/** `-` is standard input. */
export function readBytes(path: string): Uint8Array {
  const stats = statIfThere(path);
  if (stats) blaming(path, () => checkFileSize(stats.size));
  try {
    const bytes = piped.get(path) ?? readFileSync(path === "-" ? 0 : path);
    if (stats?.isFile()) identitiesRead.add(identity(stats));
    else piped.set(path, bytes);
    return bytes;
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** Runs `work`, putting a file's path or a flag at the head of any complaint about the input. */
export function blaming<T>(culprit: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${culprit}: ${error.message}`, { option: error.option });
  }
}

/** Gives a file to a library's reader, and prints that reader's warnings. */
export function readWith<T extends { warnings: string[] }>(
  path: string,
  reader: (bytes: Uint8Array, options: { name: string }) => T,
): T {
  const bytes = readBytes(path);
  const result = blaming(path, () => reader(bytes, { name: basename(path) }));
  warn(result.warnings, path);
  return result;
}

import { InputError } from "@dualmatch/core";

/** The largest file that is read: 256 MB. */
export const MAX_FILE_BYTES = 256 * 2 ** 20;

export const MAX_PORTS = 64;

/** No measurement comes near this, and squares and products of smaller numbers stay finite. */
export const MAX_MAGNITUDE = 1e60;

/** Throws an `InputError` for a file that is too large, so that a caller can refuse it before reading it. */
export function checkFileSize(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new InputError(`the file is ${Math.ceil(bytes / 2 ** 20)} MB, and the limit is 256 MB`);
}

export function checkPorts(ports: number, line?: number): number {
  if (ports >= 1 && ports <= MAX_PORTS) return ports;
  throw new InputError(`a file of ${ports} ports cannot be read: the limit is 1 to ${MAX_PORTS}`, { line });
}

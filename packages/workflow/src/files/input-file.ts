import { decodeText } from "@dualmatch/core";
import { withoutFolders } from "@dualmatch/core/internal";
import type { Input } from "../options/read-options.js";
import { has, type Reader, refuse } from "../options/values.js";
import type { READER_OPTIONS } from "./reader-options.js";

/** A file's contents. No job opens a path. */
export interface InputFile {
  /** For messages, and for its extension. A design records it without its folder. */
  name: string;
  content: string | Uint8Array;
  /** Files with the same `id` and `name` are taken to have the same content, which is then parsed only once. */
  id?: string;
  /** The phase that goes with a magnitude, or the imaginary part with a real one, where they were saved apart. */
  otherHalf?: InputFile;
  /** What this file leaves unsaid. It takes the place of the job's own options of the same names. */
  read?: Input<typeof READER_OPTIONS>;
}

export const isFile = (value: unknown): value is InputFile => has<InputFile>(value, "content");

export const file: Reader<InputFile, InputFile> = (value) =>
  isFile(value) &&
  typeof value.name === "string" &&
  (typeof value.content === "string" || value.content instanceof Uint8Array)
    ? value
    : refuse("a file as { name, content }, with text or a Uint8Array", value);

export const baseName = ({ name }: { name: string }): string => withoutFolders(name);

export const isLayoutFile = ({ name }: Pick<InputFile, "name">): boolean => /\.kicad_pcb$/i.test(name);

export function isDesignFile({ name, content }: InputFile): boolean {
  return /\.json$/i.test(name) || /^\s*(\{|\/[/*])/.test(decodeText(content.slice(0, 512)));
}

/**
 * A reader that keeps what it has read, since a form reads its files again at every edit: for as long as
 * a file object lives, and for the last `mostIds` files that have an `id`.
 */
export function remembering<Options, T>(
  mostIds: number,
  read: (file: InputFile, options: Options) => T,
): (file: InputFile, options: Options) => T {
  type Reading = { key: string; content?: InputFile["content"]; result: T };
  const byObject = new WeakMap<InputFile, Reading>();
  const byId = new Map<string, Reading>();
  return (file, options) => {
    const { id, name, content } = file;
    const key = JSON.stringify([name, options]);
    if (id === undefined) {
      const kept = byObject.get(file);
      if (kept?.key === key && kept.content === content) return kept.result;
      const result = read(file, options);
      byObject.set(file, { key, content, result });
      return result;
    }
    const kept = byId.get(id);
    const reading = kept?.key === key ? kept : { key, result: read(file, options) };
    // A Map keeps its order of insertion, so the first key is the one least recently used.
    byId.delete(id);
    byId.set(id, reading);
    const [oldest] = byId.keys();
    if (byId.size > mostIds) byId.delete(oldest);
    return reading.result;
  };
}

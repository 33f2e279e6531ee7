import { once } from "node:events";
import { createReadStream, readdirSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { pipeline } from "node:stream";
import { fileURLToPath } from "node:url";
import { InputError } from "@dualmatch/core";
import { note } from "../output/terminal.js";
import { emit } from "../output/write-file.js";

/** Fixed, because the browser keeps saved work under the page's origin. */
const DEFAULT_PORT = 5150;

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** Workers take their policy from the response, not from the page. */
const HEADERS = {
  "Content-Security-Policy":
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self' data: blob:; img-src 'self' data:; frame-ancestors 'none'",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-cache",
};

/** Each file by its URL path. A request is only ever looked up here, never turned into a path. */
function listFiles(folder: string, prefix = "/"): [string, string][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, string][] => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? listFiles(path, `${prefix}${entry.name}/`) : [[prefix + entry.name, path]];
  });
}

function respond(
  files: ReadonlyMap<string, string>,
  request: IncomingMessage,
  response: ServerResponse,
): void {
  const [urlPath] = (request.url ?? "").split("?");
  const file = files.get(urlPath === "/" ? "/index.html" : urlPath);
  if (request.method !== "GET" && request.method !== "HEAD")
    response.writeHead(405, { Allow: "GET, HEAD" }).end();
  else if (!file) response.writeHead(404).end();
  else {
    response.writeHead(200, {
      ...HEADERS,
      "Content-Type": TYPES[extname(file)] ?? "application/octet-stream",
    });
    // The only likely error is a browser that went away mid-download.
    pipeline(createReadStream(file), response, () => {});
  }
}

export async function runUi({ port = DEFAULT_PORT }: { port?: number }): Promise<void> {
  const files = new Map(listFiles(fileURLToPath(new URL("./web", import.meta.url))));
  const server = createServer((request, response) => respond(files, request, response));
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(
      `cannot serve on port ${port}: ${code === "EADDRINUSE" ? "it is in use" : message}`,
      { option: "port" },
    );
  }
  emit(`http://127.0.0.1:${(server.address() as AddressInfo).port}/\n`);
  note(["Open that address in a browser. Ctrl-C stops the workbench."]);
}

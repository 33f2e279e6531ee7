import { parentPort } from "node:worker_threads";
import { serveSimulations } from "./serve-simulations.js";

/**
 * eecircuit-engine fetches its module from a data URL of 8 MB. Node's own fetch takes a third of the engine's
 * start over that, so this thread, which fetches nothing else, decodes it directly.
 */
function decodeInPlaceOfFetch(): void {
  const { instantiate } = WebAssembly;
  Reflect.set(globalThis, "fetch", (url: string) => Buffer.from(url.slice(url.indexOf(",") + 1), "base64"));
  Reflect.set(WebAssembly, "instantiateStreaming", instantiate);
}

if (parentPort) {
  const port = parentPort;
  decodeInPlaceOfFetch();
  const simulate = serveSimulations((reply) => port.postMessage(reply));
  port.on("message", simulate);
}

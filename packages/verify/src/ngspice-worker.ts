import { parentPort } from "node:worker_threads";
import { serveSimulations } from "./serve-simulations.js";

if (parentPort) {
  const port = parentPort;
  const simulate = serveSimulations((reply) => port.postMessage(reply));
  port.on("message", simulate);
}

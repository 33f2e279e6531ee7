import { serveSimulations } from "./serve-simulations.js";

const simulate = serveSimulations((reply) => self.postMessage(reply));
self.onmessage = ({ data }: MessageEvent<string>): Promise<void> => simulate(data);
// Browsers tell a worker's owner of errors, but not of rejections, and ngspice crashes inside a promise.
self.onunhandledrejection = ({ reason }): never => {
  throw reason;
};

import { dirname, isAbsolute, join } from "node:path";
import { circuit, type InputFile } from "@dualmatch/workflow";
import { openFile } from "../input/files.js";
import { type Flags, openLayoutFile, openPort, requestFrom } from "../input/request.js";
import { deliverDesign, splitFlags } from "../output/deliver-design.js";
import { interruptible } from "../output/interruptible.js";
import { EXIT } from "../output/terminal.js";
import { checkOutput } from "../output/write-file.js";
import { designLines } from "../text/design-lines.js";

/** `PORT=VALUE`, with the value opened if it is a path. */
function atPorts(given: unknown, open: (text: string) => string | InputFile): unknown[] | undefined {
  return (given as string[] | undefined)?.map((text) => {
    const [, port, value = text] = /^([^=/\\]+)=(.*)$/s.exec(text) ?? [];
    const opened = open(value);
    return typeof opened === "string" ? text : { port, value: opened };
  });
}

/** `SITE:FILE,FILE` has a file for each state. Anything else is for the workflow to read. */
function openSwitch(text: string): unknown {
  const [, site, paths] = /^([^:]+):(.*\.(?:s\d+p|ts))$/is.exec(text) ?? [];
  return site ? { site, files: paths.split(",").map(openFile) } : text;
}

export async function runCircuit(path: string, flags: Flags): Promise<void> {
  const [{ feed, source, wantedLoad, load, site, switch: switches, efficiency, ...job }, output] =
    splitFlags(flags);
  const request: Flags = {
    ...(await requestFrom({ ...job, feeds: feed, sites: site })),
    file: openLayoutFile(path),
    includes: (name: string) => openFile(isAbsolute(name) ? name : join(dirname(path), name)),
    sources: atPorts(source, openPort),
    wantedLoads: atPorts(wantedLoad, openPort),
    loads: atPorts(load, openPort),
    switches: (switches as string[] | undefined)?.map(openSwitch),
    efficiency: atPorts(efficiency, openFile),
  };
  checkOutput(output.out);
  const result = await interruptible((control) => circuit({ ...request, ...control }));
  // The exit code says whether what is printed meets the limits.
  if (result.design.solutions?.[result.pick - 1].requirements?.some(({ met }) => !met))
    process.exitCode = EXIT.failed;
  await deliverDesign(result, output, () => designLines(result, output));
}

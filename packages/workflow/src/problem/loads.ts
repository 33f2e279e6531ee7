import { type Deembedding, type Problem, recordBench } from "@dualmatch/core";
import { isFile } from "../files/input-file.js";
import { joinHalves } from "../files/measurement.js";
import type { Log } from "../log.js";
import type { Item } from "../options/read-options.js";
import { benchFrom } from "./bench.js";
import type { Setting } from "./board.js";
import { openPort, type PortSettings } from "./open-port.js";
import { firstGiven, type KnownPort, LOAD_FILE_OPTIONS, type ProblemValues } from "./options.js";
import { portFromSpans, type Span } from "./spans.js";
import { behindBench } from "./typed-delay.js";

export interface LoadContext extends Omit<PortSettings, "role"> {
  spans: readonly Item<Span>[];
  setting: Setting;
  base: Partial<Problem>;
}

export interface Loads {
  loads: KnownPort[];
  deembedding?: Deembedding;
  /** Whether they are not the base's own. */
  areNew: boolean;
}

const WHERE = { option: "loads" };

/** The loads that the options give as files or impedances, or else a design's own. */
export async function loadsFrom(
  values: ProblemValues,
  { spans, setting, base, ...shared }: LoadContext,
  log: Log,
): Promise<Loads> {
  const typed = portFromSpans(spans, log);
  if (typed && values.loads)
    log.fail(WHERE, "the load is given twice, once as impedances typed after the frequencies");
  const { device, deembedding } = base;
  const known: KnownPort[] = typed
    ? [{ load: typed }]
    : (base.loads ?? []).map((load, i) => ({ load, device: i ? undefined : device, deembedding }));
  const given = values.loads
    ? joinHalves(values.loads, values)
    : known.map((value) => ({ value, where: WHERE }));
  if (given.length === 0 && !log.failedAt("loads"))
    log.fail(
      WHERE,
      "there is no load: give a Touchstone or CSV file, or type its impedance, as in --load 2.4GHz=25-j172.6",
    );

  const hasFile = given.some(({ value }) => isFile(value));
  // A typed impedance may have been read off an analyser, at the far end of a line.
  const { delay, lineLength, velocityFactor: _, permittivity: _e, lineLoss: _l, ...others } = values;
  const isDelayed = !hasFile && Boolean(typed ?? values.loads) && (delay ?? lineLength) !== undefined;
  const needsFile = firstGiven(LOAD_FILE_OPTIONS, isDelayed ? others : values);
  if (needsFile && given.length > 0 && !hasFile)
    log.fail({ option: needsFile }, "this option applies to a load file, and none is given");
  const recorded = hasFile ? (values.deembedding ?? deembedding) : undefined;
  const bench = hasFile || isDelayed ? await benchFrom(values, setting, log, recorded) : {};
  // A new measurement of a design's transistor is matched as the old one was, unless the options say otherwise.
  const settings: PortSettings = {
    ...shared,
    role: "load",
    port: values.port ?? device?.port,
    match: values.match ?? device?.match,
    termination:
      values.termination ?? (device && { re: device.terminationOhms[0], im: device.terminationOhms[1] }),
    bench,
  };
  // A span that could not be typed has had its complaint.
  if (typed)
    settings.bands = shared.bands.filter(({ value }) =>
      typed.values.some(({ lowHz }) => lowHz === value.lowHz),
    );
  const bands = settings.bands.map(({ value }) => value);
  const loads = given
    .flatMap((load) => openPort(load, settings, log) ?? [])
    .map((port) => (isDelayed && !log.failed ? { load: behindBench(port.load, bench, bands) } : port));
  return {
    loads,
    deembedding: (hasFile || isDelayed) && !log.failed ? recordBench(bench) : loads[0]?.deembedding,
    areNew: Boolean(typed ?? values.loads),
  };
}

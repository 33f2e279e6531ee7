import { describe, expect, it } from "vitest";
import {
  Complex,
  checkDevice,
  constantPort,
  createProblem,
  extendPort,
  loadFromSParameters,
  portImpedance,
  removeFixture,
  removeNetwork,
  type SParameters,
  type TablePort,
} from "../../src/index.js";
import { expectNear, gamma, inputReflection, network, polar, STABLE, single } from "./support.js";

const GRID = [1e9, 2e9, 3e9];
const BARE = new Complex(20, -35);
/** Lossy, unsymmetrical and not reciprocal, so that a swapped index shows. */
const FIXTURE = [polar(0.2, 40), polar(0.8, -70), polar(0.7, -50), polar(0.3, 110)];

function measured(ohms: (hertz: number) => Complex, reference = 50, grid = GRID): TablePort {
  const data = network(grid, (hertz) => [gamma(ohms(hertz), reference)], reference);
  return loadFromSParameters(data, { bands: [2e9] }).load;
}

/** The line equation: Z0·(Z + j·Z0·tan θ)/(Z0 + j·Z·tan θ). */
function throughLine(ohms: Complex, lineOhms: number, radians: number): Complex {
  const tangent = new Complex(0, Math.tan(radians));
  return ohms.add(tangent.mul(lineOhms)).div(ohms.mul(tangent).add(lineOhms)).mul(lineOhms);
}

function expectBare(load: TablePort, frequenciesHz = GRID): void {
  expect(load.frequenciesHz).toEqual(frequenciesHz);
  for (const hertz of frequenciesHz) expectNear(portImpedance(load, hertz), BARE);
}

describe("extendPort", () => {
  it("removes a line given by its one-way delay, whatever the file's reference", () => {
    const load = measured((hertz) => throughLine(BARE, 50, 2 * Math.PI * hertz * 70e-12), 75);
    expectBare(extendPort(load, { delaySeconds: 70e-12 }));
  });

  it("removes a line given by length, permittivity and impedance", () => {
    const load = measured((hertz) => throughLine(BARE, 60, (2 * Math.PI * hertz * 0.012 * 2) / 299792458));
    expectBare(extendPort(load, { lengthMetres: 0.012, permittivity: 4, lineOhms: 60 }));
    expect(() => extendPort(load, { lengthMetres: 0.012, permittivity: 0.66 })).toThrow(
      /0.66 must be 1 or more/,
    );
  });
});

describe("removeFixture", () => {
  const data = network(GRID, () => [inputReflection(FIXTURE, gamma(BARE))]);
  const { load } = loadFromSParameters(data, { bands: [2e9] });

  it("gives the load behind it, over the range that both cover", () => {
    expectBare(
      removeFixture(
        load,
        network([1.5e9, 4e9], () => FIXTURE),
      ),
      [1.5e9, 2e9, 3e9],
    );
  });

  it("warns if the fixture is too coarse to interpolate", () => {
    const bench = { fixture: network([1e9, 3e9], () => FIXTURE) };
    expect(loadFromSParameters(data, { bands: [2e9], bench }).warnings).toEqual([
      expect.stringMatching(/^the fixture is coarse for 2 GHz/),
    ]);
  });

  it("refuses a fixture that is not a measured two-port across the bands", () => {
    const forwardOnly = network(GRID, () => [FIXTURE[0], Complex.ZERO, FIXTURE[2], Complex.ZERO]);
    const fixture = network([1.5e9, 4e9], () => FIXTURE);
    expect(() => removeFixture(load, data)).toThrow(/must be a two-port/);
    expect(() => removeFixture(load, forwardOnly)).toThrow(/not measured/);
    expect(() =>
      removeFixture(
        load,
        network([5e9, 6e9], () => FIXTURE),
      ),
    ).toThrow(/has no data/);
    expect(() => loadFromSParameters(data, { bands: [1e9], bench: { fixture } })).toThrow(
      /1 GHz is outside the fixture/,
    );
  });
});

it("removeNetwork takes off a fitted ladder, and drops 0 Hz where that hides the load", () => {
  const ladder = [...single("series", "L", 3e-9), ...single("shunt", "C", 1e-12)];
  const fitted = (hertz: number): Complex => {
    const jOmega = new Complex(0, 2 * Math.PI * hertz);
    return BARE.inverse().add(jOmega.mul(1e-12)).inverse().add(jOmega.mul(3e-9));
  };
  expectBare(removeNetwork(measured(fitted, 50, [0, ...GRID]), ladder));
});

describe("a bench in front of a transistor", () => {
  it("is removed from all four of its S-parameters", () => {
    const [f11, f12, f21, f22] = FIXTURE;
    const [s11, s12, s21, s22] = STABLE;
    const loop = Complex.ONE.sub(f22.mul(s11));
    const cascade = [
      f11.add(f12.mul(f21).mul(s11).div(loop)),
      f12.mul(s12).div(loop),
      f21.mul(s21).div(loop),
      s22.add(s12.mul(s21).mul(f22).div(loop)),
    ];
    const bench = { fixture: network(GRID, () => FIXTURE) };
    const { device } = loadFromSParameters(
      network(GRID, () => cascade),
      { bands: [2e9], port: 1, bench },
    );
    expect(device?.s[1].flat(2)).toEqual(
      STABLE.flatMap(({ re, im }) => [expect.closeTo(re, 12), expect.closeTo(im, 12)]),
    );
  });

  it("leaves the noise figure as it was when the line moves into the source", () => {
    const points = GRID.map((frequencyHz) => ({
      frequencyHz,
      minNoiseFigureDb: 1,
      optimumReflection: [0.4, 0.3] as [number, number],
      noiseResistanceOhms: 15,
    }));
    const data: SParameters = { ...network(GRID, () => STABLE), noise: { referenceOhms: 50, points } };
    const figure = (delaySeconds: number): number | undefined => {
      const bench = { extension: { delaySeconds, lineOhms: 60 } };
      const { load, device } = loadFromSParameters(data, { bands: [2e9], match: "noise", bench });
      const source = constantPort(throughLine(BARE, 60, 2 * Math.PI * 2e9 * delaySeconds));
      return checkDevice(createProblem({ load, device, source, bands: [2e9] }), [])?.noiseFigureDb;
    };
    expect(figure(0)).toBeGreaterThan(2);
    expect(figure(40e-12)).toBeCloseTo(figure(0) ?? 0, 9);
  });
});

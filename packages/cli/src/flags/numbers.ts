import { InvalidArgumentError } from "commander";

type Parser = (text: string) => number;

function numberParser(expected: string, accepts: (value: number) => boolean, unit = /$/): Parser {
  return (text) => {
    const digits = text
      .replace("−", "-")
      .replace(unit, "")
      .replace(/,(?!\d{3}$)/, ".")
      .trim();
    const value = digits === "" ? Number.NaN : Number(digits);
    if (!Number.isFinite(value) || !accepts(value)) throw new InvalidArgumentError(`Expected ${expected}.`);
    return value;
  };
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): Parser {
  const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `${least} to ${most}`;
  return numberParser(
    `a whole number, ${range}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  );
}

export const positiveNumber: Parser = numberParser("a number above zero", (value) => value > 0);
export const seconds: Parser = numberParser("seconds, above zero", (value) => value > 0, /s$/);
export const gainDb: Parser = numberParser(
  "a gain in dB, zero or negative, such as -1.5",
  (value) => value <= 0,
  /db$/i,
);
export const returnLossDb: Parser = numberParser(
  "a return loss in dB, positive, such as 10",
  (value) => value > 0,
  /db$/i,
);

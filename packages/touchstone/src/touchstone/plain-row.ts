import type { NumberList } from "../number-list.js";
import type { DecimalMark } from "../read-options.js";

const [TAB, SPACE, BANG, PLUS, COMMA, MINUS, POINT] = [9, 32, 33, 43, 44, 45, 46];
const [ZERO, NINE, LOWER_E] = [48, 57, 101];

/** A double holds each of these exactly, so one multiplication or division rounds correctly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * The fast path: appends a line's numbers to `list` without making a string of each. False, with nothing
 * appended, unless all that stands before any comment is plain decimal numbers, spaces and tabs.
 */
export function readPlainRow(
  text: string,
  start: number,
  end: number,
  list: NumberList,
  mark: DecimalMark = "point",
): boolean {
  const markCode = mark === "point" ? POINT : COMMA;
  const before = list.length;
  let at = start;
  while (at < end) {
    let code = text.charCodeAt(at);
    if (code === SPACE || code === TAB) {
      at++;
      continue;
    }
    if (code === BANG) break;
    const first = at;
    const sign = code === MINUS ? -1 : 1;
    if (code === MINUS || code === PLUS) at++;
    let mantissa = 0;
    let digits = 0;
    let point = -1;
    for (; at < end; at++) {
      code = text.charCodeAt(at);
      if (code >= ZERO && code <= NINE) {
        mantissa = mantissa * 10 + (code - ZERO);
        digits++;
      } else if (code === markCode && point < 0) point = digits;
      else break;
    }
    let exponent = point < 0 ? 0 : point - digits;
    if (at + 1 < end && (code | SPACE) === LOWER_E) {
      code = text.charCodeAt(++at);
      const direction = code === MINUS ? -1 : 1;
      if (code === MINUS || code === PLUS) at++;
      const powerStart = at;
      let power = 0;
      for (; at < end; at++) {
        code = text.charCodeAt(at);
        if (code < ZERO || code > NINE) break;
        power = power * 10 + (code - ZERO);
      }
      if (at === powerStart) digits = 0;
      exponent += direction * power;
    }
    if (digits === 0 || (at < end && code !== SPACE && code !== TAB && code !== BANG)) {
      list.length = before;
      return false;
    }
    if (mantissa > Number.MAX_SAFE_INTEGER || Math.abs(exponent) > 22)
      list.push(Number(text.slice(first, at).replace(",", ".")));
    else
      list.push(
        sign * (exponent < 0 ? mantissa / POWERS_OF_TEN[-exponent] : mantissa * POWERS_OF_TEN[exponent]),
      );
  }
  return list.length > before;
}

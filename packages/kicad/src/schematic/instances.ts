import { extraFields, isFitted, terminalPins } from "../component.js";
import { GROUND_NET } from "../nets.js";
import { type List, list, setting } from "../s-expression.js";
import { stableUuid, symbolUuid } from "../stable-uuid.js";
import { plainText } from "../text.js";
import { captions } from "./captions.js";
import { at, effects, type Point, type TextStyle } from "./geometry.js";
import { CAPTION_OFFSET, type PlacedComponent } from "./layout.js";
import { BOX, LIBRARY, POWER_FLAG, type SymbolKind, symbolName } from "./symbols.js";

interface Field {
  name: string;
  text: string;
  /** Absent for a hidden field. */
  shown?: TextStyle & { position: Point };
}

/** A symbol on the sheet. Its first four fields are Reference, Value, Footprint and Datasheet. */
export interface Instance extends SymbolKind {
  position: Point;
  degrees: 0 | 90;
  inBom: boolean;
  fields: Field[];
}

/** Reference and value above a lying part and the detail below it; all three beside an upright one. */
const LYING_ROWS = [-4.4, -2.6, 2.6];
const LINE_PITCH = 1.8;

/** KiCad's mandatory four, then any others. */
function fieldsOf(reference: string, value: string, footprint = "", more: [string, string][] = []): Field[] {
  const mandatory = Object.entries({
    Reference: reference,
    Value: value,
    Footprint: footprint,
    Datasheet: "",
  });
  return [...mandatory, ...more].map(([name, text]) => ({ name, text: plainText(text) }));
}

export function partInstance({ component, centre, horizontal }: PlacedComponent): Instance {
  const fields = fieldsOf(component.reference, component.value, component.footprint, extraFields(component));
  const shown = captions(component);
  for (const field of fields) {
    const row = shown.findIndex((caption) => caption.field === field.name);
    if (row < 0) continue;
    const { size } = shown[row];
    const beside = {
      x: centre.x + CAPTION_OFFSET + (component.pins ? BOX.halfWidth : 0),
      y: centre.y + LINE_PITCH * (row - (shown.length - 1) / 2),
    };
    field.shown = horizontal
      ? { size, position: { x: centre.x, y: centre.y + LYING_ROWS[row] } }
      : { size, position: beside, justify: "left" };
  }
  const { symbol, pins, pinout } = component;
  const degrees = horizontal ? 90 : 0;
  return { symbol, pins, pinout, position: centre, degrees, inBom: isFitted(component), fields };
}

export function groundInstance(position: Point, index: number): Instance {
  const fields = fieldsOf(`#PWR0${index + 1}`, GROUND_NET);
  fields[1].shown = { position: { x: position.x, y: position.y + 3.4 } };
  return { symbol: GROUND_NET, position, degrees: 0, inBom: true, fields };
}

export function powerFlagInstance(position: Point): Instance {
  return { symbol: POWER_FLAG, position, degrees: 0, inBom: true, fields: fieldsOf("#FLG01", POWER_FLAG) };
}

export function symbolNode(instance: Instance): List {
  const { symbol, position, degrees, inBom, fields } = instance;
  const reference = fields[0].text;
  const length =
    instance.pins?.length ??
    (symbol === GROUND_NET || symbol === POWER_FLAG ? 1 : terminalPins(instance).flat().length);
  const pins = Array.from({ length }, (_, i) => `${i + 1}`);
  return list(
    "symbol",
    list("lib_id", `${LIBRARY}:${symbolName(instance)}`),
    at(position, degrees),
    list("unit", 1),
    setting("in_bom", inBom ? "yes" : "no"),
    setting("on_board", "yes"),
    setting("uuid", symbolUuid(reference)),
    // A field turns with its symbol, so the same angle again leaves it level.
    ...fields.map(({ name, text, shown }, id) => {
      const style = effects(shown ?? { hidden: true });
      return list("property", name, text, list("id", id), at(shown?.position ?? position, degrees), style);
    }),
    ...pins.map((pin) => list("pin", pin, setting("uuid", stableUuid(`pin ${reference} ${pin}`)))),
  );
}

/** KiCad 6 takes reference, value and footprint from this table, in preference to the symbol's own. */
export function pathNode({ fields: [reference, value, footprint] }: Instance): List {
  return list(
    "path",
    `/${symbolUuid(reference.text)}`,
    list("reference", reference.text),
    list("unit", 1),
    list("value", value.text),
    list("footprint", footprint.text),
  );
}

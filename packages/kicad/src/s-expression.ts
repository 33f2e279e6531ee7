/** A bare word, such as `hide`. Only the writers make these; a `string` is always quoted. */
export interface Keyword {
  keyword: string;
}

/** `(head item item …)`, as in `(property "Value" "2.2nH" (at 50.8 63.5 0))`. */
export interface List {
  head: string;
  items: Expression[];
}

export type Expression = List | Keyword | string | number;

const LINE_WIDTH = 120;

export function list(head: string, ...items: Expression[]): List {
  return { head, items };
}

export function keyword(word: string): Keyword {
  return { keyword: word };
}

/** `(head word)`, as in `(in_bom yes)`. */
export function setting(head: string, word: string): List {
  return list(head, keyword(word));
}

function isList(expression: Expression): expression is List {
  return typeof expression === "object" && "head" in expression;
}

function inline(expression: Expression): string {
  if (typeof expression === "string")
    return `"${expression.replace(/["\\]/g, "\\$&").replace(/\n/g, "\\n")}"`;
  // KiCad's schematic resolution is 0.0001 mm.
  if (typeof expression === "number") return String(Number(expression.toFixed(4)));
  if (!isList(expression)) return expression.keyword;
  return `(${[expression.head, ...expression.items.map(inline)].join(" ")})`;
}

function lines(expression: Expression, indent: string): string[] {
  const whole = indent + inline(expression);
  if (!isList(expression) || whole.length <= LINE_WIDTH) return [whole];
  const { head, items } = expression;
  const firstList = items.findIndex(isList);
  if (firstList < 0) return [whole];
  return [
    `${indent}(${[head, ...items.slice(0, firstList).map(inline)].join(" ")}`,
    ...items.slice(firstList).flatMap((item) => lines(item, `${indent}  `)),
    `${indent})`,
  ];
}

/** A whole file. The first `openingItems` stay on line 1, where other tools look for the version. */
export function printFile({ head, items }: List, openingItems: number): string {
  const opening = `(${[head, ...items.slice(0, openingItems).map(inline)].join(" ")}`;
  return [opening, ...items.slice(openingItems).flatMap((item) => lines(item, "  ")), ")", ""].join("\n");
}

/** SVG or HTML that is safe to embed. A bare string is always text, so no name can become an element. */
export interface Markup {
  readonly markup: string;
}

export type Content = Markup | string | false | undefined | readonly Content[];

export type Attributes = Record<string, string | number | undefined>;

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const VOID_TAGS = new Set(["meta", "link"]);

/** XML allows no control characters, lone surrogates or U+FFFE and U+FFFF, even escaped. */
function escapeText(text: string): string {
  return text.replace(/[&<>"\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) => ENTITIES[character] ?? " ");
}

export function render(content: Content): string {
  if (!content) return "";
  if (typeof content === "string") return escapeText(content);
  return "markup" in content ? content.markup : content.map(render).join("");
}

/** A coordinate, to a hundredth of a pixel. */
export function round(pixels: number): number {
  return Math.round(pixels * 100) / 100;
}

export function element(tag: string, attributes: Attributes, ...children: Content[]): Markup {
  let open = `<${tag}`;
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    open += ` ${name}="${typeof value === "number" ? round(value) : escapeText(value)}"`;
  }
  return { markup: VOID_TAGS.has(tag) ? `${open}>` : `${open}>${render(children)}</${tag}>` };
}

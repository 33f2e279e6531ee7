import type { Markup } from "@dualmatch/report/internal";
import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** The only way that markup enters the page. It comes from the report package, which escapes all text. */
export function Drawing({ of, kind = "drawing" }: { of: Markup; kind?: string }): JSX.Element {
  return <div class={kind} dangerouslySetInnerHTML={{ __html: of.markup }} />;
}

/** An element's width, so that charts are drawn to size and their text is never scaled. 0 at first. */
export function useWidth(): [RefObject<HTMLDivElement | null>, number] {
  const element = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return [element, width];
}

export function SizedDrawing({ draw }: { draw: (width: number) => Markup }): JSX.Element {
  const [element, width] = useWidth();
  return <div ref={element}>{width > 0 && <Drawing of={draw(width)} />}</div>;
}

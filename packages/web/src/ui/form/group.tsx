import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface Props {
  title: string;
  /** A value or an error inside must not stay hidden. Only the user closes the group again. */
  reveal: unknown;
  children: ComponentChildren;
}

/** Settings that most jobs leave alone. */
export function Group({ title, reveal, children }: Props): JSX.Element {
  const details = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => {
    if (reveal && details.current) details.current.open = true;
  }, [reveal]);
  return (
    <details ref={details}>
      <summary>{title}</summary>
      <div class="stack">{children}</div>
    </details>
  );
}

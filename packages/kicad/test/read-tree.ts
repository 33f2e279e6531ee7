/** `(head atom atom (child …) …)`, with quoted and bare atoms alike as text. */
export interface Tree {
  head: string;
  atoms: string[];
  children: Tree[];
}

/** Like KiCad's own reader, this lets no string run over a line end. */
const TOKEN = /"(?:[^"\\\n]|\\.)*"|[^\s()"]+|\S/g;

/** Reads one of KiCad's files. It shares no code with the writers. */
export function readTree(text: string): Tree {
  const file: Tree = { head: "file", atoms: [], children: [] };
  const open = [file];
  for (const [token] of text.matchAll(TOKEN)) {
    const current = open[open.length - 1];
    if (token === '"' || (token === ")" && current === file)) throw new Error(`stray ${token}`);
    if (token === "(") {
      const opened: Tree = { head: "", atoms: [], children: [] };
      current.children.push(opened);
      open.push(opened);
    } else if (token === ")") open.pop();
    else if (current.head === "") current.head = token;
    else current.atoms.push(token.startsWith('"') ? token.slice(1, -1).replace(/\\(.)/g, "$1") : token);
  }
  if (open.length > 1 || file.children.length !== 1 || file.atoms.length > 0) throw new Error("not one list");
  return file.children[0];
}

/** Every list found by following the heads in `path` down from `tree`. */
export function all(tree: Tree, ...path: string[]): Tree[] {
  return path.reduce(
    (level, head) => level.flatMap(({ children }) => children.filter((child) => child.head === head)),
    [tree],
  );
}

/** The first atom at `path`, or "" if there is none. */
export function atom(tree: Tree, ...path: string[]): string {
  return all(tree, ...path)[0]?.atoms[0] ?? "";
}

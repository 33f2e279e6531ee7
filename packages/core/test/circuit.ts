// An independent check on the package: nodal reduction in complex.js, sharing none of its code.
import { Complex } from "complex.js";

export function inputOhms(ladder, load, hertz) {
  const jw = new Complex(0, 2 * Math.PI * hertz);
  const inParallel = (list) => list.reduce((y, z) => y.add(z.inverse()), Complex.ZERO).inverse();
  return ladder.reduceRight((z, { placement, connection, parts }) => {
    const each = parts.map(({ kind, value }) => (kind === "L" ? jw.mul(value) : jw.mul(value).inverse()));
    const branch = connection === "series" ? each.reduce((a, b) => a.add(b)) : inParallel(each);
    return placement === "series" ? z.add(branch) : inParallel([z, branch]);
  }, new Complex(load));
}

export function s11Db(ladder, source, load, hertz) {
  const z = inputOhms(ladder, load, hertz);
  const zs = new Complex(source);
  return 20 * Math.log10(z.sub(zs.conjugate()).div(z.add(zs)).abs());
}

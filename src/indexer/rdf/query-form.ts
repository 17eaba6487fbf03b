/** One space, comment, IRI or keyword of a query's prologue. */
const prologuePart = /\s+|#[^\r\n]*|<[^<>]*>|"[^"]*"|PREFIX\s*[^\s:<]{0,200}:|BASE|VERSION/iy;

/** The first keyword after the prologue, in lower case: select, ask, construct or describe, or that of an update. */
export function queryForm(text: string): string {
  let start = 0;
  prologuePart.lastIndex = 0;
  while (prologuePart.test(text)) start = prologuePart.lastIndex;
  const rest = text.slice(start, start + 20).toLowerCase();
  return /^(select|ask|construct|describe|[a-z]*)/.exec(rest)?.[0] ?? "";
}

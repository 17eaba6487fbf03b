export interface Statement {
  offset: number;
  text: string;
}

const tokens =
  /--.*|\/\*[\s\S]*?\*\/|\be'(?:[^'\\]|\\[\s\S]|'')*'|'[^']*'|"[^"]*"|(?<!\w)(\$(?:[a-z_]\w*)?\$)[\s\S]*?\1|begin\s+atomic\b|\w+|\S/gi;

/** Splits at the semicolons that end statements: not those in comments, quotes, brackets or function bodies. */
export function splitStatements(sql: string): Statement[] {
  const statements: Statement[] = [];
  let offset: number | undefined;
  let openBodies = 0;
  for (const match of sql.matchAll(tokens)) {
    const token = match[0].toLowerCase();
    if (/^(--|\/\*)/.test(token)) continue;
    offset ??= match.index;
    // Only a rule has semicolons in brackets; elsewhere a lost bracket must not swallow the next statement.
    const inRule =
      /^[()]$/.test(token) && /^create\s+(or\s+replace\s+)?rule/i.test(sql.slice(offset, offset + 40));
    if (/^begin\s/.test(token) || (openBodies > 0 && token === "case") || (inRule && token === "("))
      openBodies++;
    else if (openBodies > 0 && (token === "end" || (inRule && token === ")"))) openBodies--;
    else if (token === ";" && openBodies === 0) {
      statements.push({ offset, text: sql.slice(offset, match.index + 1) });
      offset = undefined;
    }
  }
  return offset === undefined ? statements : [...statements, { offset, text: sql.slice(offset).trimEnd() }];
}

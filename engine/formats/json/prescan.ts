import { literalPattern } from '../text-files/spellings';
import type { Claim, Inspector, Prescan } from '../text-files/prescan';

/** What DuckDB accepts and Spark does not: a trailing comma, `nan` or `inf`. It reads the same in RE2. */
export const LENIENT_SYNTAX = /,\s*[}\]]|[:,[]\s*[-+]?(?:[nN][aA][nN]|[iI][nN][fF])/;

const STRINGS = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/g;
/** A name with an escape in it may be that of any field. */
const ESCAPED_NAME = /\\.[^"\\]*"\s*:/;

/** Its layout is the names of the fields. A claim's pattern is matched at the start of a value, and must find its end. */
export const jsonPrescan: Prescan<readonly string[]> = { name: 'json', start: (names) => new JsonInspector(names) };

/** As `jsonPrescan`, for a reader that does not fail where a line is more or less than one record. */
export const oneRecordPrescan: Prescan<readonly string[]> = {
  name: 'one-record',
  start(names) {
    const inspector = new JsonInspector(names);
    return {
      isRegular: (lines) => inspector.isRegular(lines) && lines.trimEnd().split('\n').every(isOneValue),
      upheld: (claims, lines) => inspector.upheld(claims, lines),
    };
  },
};

function isOneValue(line: string): boolean {
  try {
    JSON.parse(line);
    return true;
  } catch {
    return false;
  }
}

class JsonInspector implements Inspector {
  #compiled?: { claims: readonly Claim[]; pattern: RegExp };

  constructor(private readonly names: readonly string[]) {}

  /** Every line is an object in plain JSON. */
  isRegular(lines: string): boolean {
    if (!lines.startsWith('{') || /\n[^{]/.test(lines) || (lines.includes('\r') && /\r[^\n]/.test(lines))) return false;
    const suspect = new RegExp(LENIENT_SYNTAX, 'g');
    for (let found = suspect.exec(lines); found; found = suspect.exec(lines)) {
      suspect.lastIndex = lines.indexOf('\n', found.index) + 1;
      const line = lines.slice(lines.lastIndexOf('\n', found.index) + 1, suspect.lastIndex);
      if (LENIENT_SYNTAX.test(line.replace(STRINGS, '""'))) return false;
    }
    return true;
  }

  upheld(claims: readonly Claim[], lines: string): readonly Claim[] {
    if (lines.includes('\\') && ESCAPED_NAME.test(lines)) return [];
    if (this.#compiled?.claims !== claims) this.#compiled = { claims, pattern: this.#counterexample(claims) };
    if (!this.#compiled.pattern.test(lines)) return claims;
    return claims.filter((claim) => !this.#counterexample([claim]).test(lines));
  }

  /** It does not know how deep a name lies, and so may refute a claim that is true. */
  #counterexample(claims: readonly Claim[]): RegExp {
    const cases = claims.map(
      ({ position, pattern }) => String.raw`${literalPattern(this.names[position])}"\s*:(?!\s*(?:${pattern}|null))`,
    );
    return new RegExp(`"(?:${cases.join('|')})`);
  }
}

import { reserveForNodes } from '../../base/heap-budget';
import type { JsonValue } from '../../formats/json/syntax';
import { JsonObject, jsonText, quoteJson, quoteJsonBytes } from '../../formats/json/syntax';

export type PathStep =
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'index'; readonly index: number }
  | { readonly kind: 'everyElement' };

/** Spark's grammar skips white space before a name, a number, and the quotes around a name, and nowhere else. */
const STEP =
  /\s*(?<wildcard>\.\*|\['\*'])|\.\s*(?<dotted>[^\s.[][^.[]*)|\s*\['\s*(?<quoted>[^\s'?][^'?]*)']|\[(?:\*|\s*(?<index>\d+))]/y;

/** Gives `undefined` for a path that can match nothing: a malformed one, or one with `.*`, which Spark never follows. */
export function parseJsonPath(text: string): PathStep[] | undefined {
  if (!text.startsWith('$')) return undefined;
  reserveForNodes(text.length);
  const steps: PathStep[] = [];
  const end = text.trimEnd().length;
  for (STEP.lastIndex = 1; STEP.lastIndex < end;) {
    const groups: Partial<Record<string, string>> | undefined = STEP.exec(text)?.groups;
    if (!groups || groups.wildcard) return undefined;
    const name = groups.dotted ?? groups.quoted;
    if (name !== undefined) steps.push({ kind: 'name', name });
    else steps.push(groups.index ? { kind: 'index', index: Number(groups.index) } : { kind: 'everyElement' });
  }
  return steps;
}

/** How a match is written: a string without its quotes, any value as JSON, or an array as its innermost elements. */
type Style = 'raw' | 'quoted' | 'flattened';

/** The JSON values written so far, side by side. */
interface Output {
  readonly pieces: string[];
  readonly quote: (text: string) => string;
}

/** Half of a surrogate pair has no UTF-8. */
const HALF_CHARACTER = /\p{Cs}/u;

/** Beneath a wildcard Spark does not escape such a half, so it makes the whole result NULL. */
const quoteWholeCharacters = (text: string): string => (HALF_CHARACTER.test(text) ? text : quoteJson(text));

/** The text that `get_json_object` gives. */
export function textAtPath(json: JsonValue, steps: readonly PathStep[]): string | null {
  const output: Output = { pieces: [], quote: quoteJsonBytes };
  if (!write(json, steps, 'raw', output)) return null;
  const text = output.pieces.join(' ');
  return HALF_CHARACTER.test(text) ? null : text;
}

/** Writes what the steps lead to, and says whether that was anything. */
function write(json: JsonValue, steps: readonly PathStep[], style: Style, output: Output): boolean {
  if (steps.length === 0) {
    if (style === 'flattened' && Array.isArray(json)) return writeEach(json, steps, style, output) > 0;
    output.pieces.push(style === 'raw' && typeof json === 'string' ? json : jsonText(json, output.quote));
    return true;
  }
  const [step, ...rest] = steps;
  if (step.kind === 'name') {
    // If a name repeats, the first one under which the rest of the path matches wins.
    return (
      json instanceof JsonObject &&
      json.values.some(
        (value, at) => json.names[at] === step.name && value !== null && write(value, rest, style, output),
      )
    );
  }
  if (!Array.isArray(json)) return false;
  const beforeWildcard = rest.at(0)?.kind === 'everyElement';
  if (step.kind === 'index') {
    return step.index < json.length && write(json[step.index], rest, beforeWildcard ? 'quoted' : style, output);
  }
  if (beforeWildcard) return writeArray(json, rest.slice(1), 'flattened', output);
  if (style === 'quoted') return writeArray(json, rest, style, output);

  // The outermost wildcard puts no brackets around a single match.
  const matches: Output = { pieces: [], quote: quoteWholeCharacters };
  const count = writeEach(json, rest, style === 'raw' ? 'quoted' : style, matches);
  if (count > 0) output.pieces.push(count > 1 ? `[${matches.pieces.join(',')}]` : matches.pieces.join(','));
  return count > 0;
}

function writeEach(elements: readonly JsonValue[], steps: readonly PathStep[], style: Style, output: Output): number {
  return elements.filter((element) => write(element, steps, style, output)).length;
}

function writeArray(elements: readonly JsonValue[], steps: readonly PathStep[], style: Style, output: Output): boolean {
  const inner: Output = { ...output, pieces: [] };
  const count = writeEach(elements, steps, style, inner);
  output.pieces.push(`[${inner.pieces.join(',')}]`);
  return count > 0;
}

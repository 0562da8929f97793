import { reserveHeap } from '../../base/heap-budget';
import { doubleText } from '../../base/types/numbers/floating';

/** JSON as it was written. `JSON.parse` would lose the digits of numbers, and the order and repeats of names. */
export type JsonValue = null | boolean | string | JsonNumber | JsonValue[] | JsonObject;

export class JsonNumber {
  constructor(
    readonly text: string,
    /** It has neither a point nor an exponent. */
    readonly isInteger: boolean,
  ) {}
}

export class JsonObject {
  readonly names: string[] = [];
  readonly values: JsonValue[] = [];

  repeatedName(): string | undefined {
    const seen = new Set<string>();
    return this.names.find((name) => seen.has(name) || !seen.add(name));
  }
}

/** The departures from JSON that Jackson, Spark's parser, can allow. */
export interface JsonDialect {
  readonly comments?: boolean;
  readonly unquotedNames?: boolean;
  readonly singleQuotes?: boolean;
  readonly leadingZeros?: boolean;
  readonly nonNumericNumbers?: boolean;
  readonly anyEscape?: boolean;
  readonly controlCharacters?: boolean;
}

export const STRICT_JSON: JsonDialect = {};

export class JsonSyntaxError extends Error {}

/** The first value of a text. As in Spark, what follows it is not looked at. */
export function parseJson(text: string, dialect: JsonDialect): JsonValue {
  return new JsonReader(text, dialect).value();
}

/** Like `parseJson`, but gives `undefined` for text that is malformed. */
export function parseJsonIfValid(text: string, dialect: JsonDialect): JsonValue | undefined {
  try {
    return parseJson(text, dialect);
  } catch (error) {
    if (error instanceof JsonSyntaxError) return undefined;
    throw error;
  }
}

const MAX_DEPTH = 1000;
/** What a small object or array takes, which is up to a hundred times its text. */
const CONTAINER_BYTES = 400;
const NUMBER = /-?\d+(\.\d+)?([eE][+-]?\d+)?/y;
const NON_NUMERIC = /NaN|[+-]?Infinity|[+-]INF/y;
const UNQUOTED_NAME = /[\p{L}\p{N}_$@#*+-]+/uy;
const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//y;
const WORD = /(?:true|false|null)(?![\w$])/y;
const ESCAPES = new Map(
  Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\', '/': '/' }),
);

const [QUOTE, APOSTROPHE, BACKSLASH, SLASH, COMMA, COLON, SPACE] = [...'"\'\\/,: '].map((each) => each.charCodeAt(0));
const [OPEN_BRACE, CLOSE_BRACE, OPEN_BRACKET, CLOSE_BRACKET] = [...'{}[]'].map((each) => each.charCodeAt(0));

/** Reads values one after another from a text. */
export class JsonReader {
  position = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: JsonDialect,
  ) {}

  atEnd(): boolean {
    return Number.isNaN(this.#peek());
  }

  value(depth = 0): JsonValue {
    const code = this.#peek();
    if (this.#opensString(code)) return this.#string(code);
    if (code !== OPEN_BRACE && code !== OPEN_BRACKET) return this.#scalar(depth);
    reserveHeap(CONTAINER_BYTES);
    return this.open(depth) === 'object' ? this.#object(depth + 1) : this.#array(depth + 1);
  }

  /** Moves past the bracket that opens an object or array, for its members to be read one at a time. */
  open(depth: number): 'object' | 'array' | undefined {
    if (depth >= MAX_DEPTH) throw new JsonSyntaxError(`it nests more than ${MAX_DEPTH} levels deep`);
    return this.#accept(OPEN_BRACE) ? 'object' : this.#accept(OPEN_BRACKET) ? 'array' : undefined;
  }

  /** Moves to the value of the next member and gives its name, which is empty in an array. Gives nothing at the end. */
  nextMember(within: 'object' | 'array', isFirst: boolean): string | undefined {
    if (this.#accept(within === 'object' ? CLOSE_BRACE : CLOSE_BRACKET)) return undefined;
    if (!isFirst && !this.#accept(COMMA)) this.#fail(`a comma or ${within === 'object' ? '}' : ']'}`);
    return within === 'object' ? this.#name() : '';
  }

  #name(): string {
    const code = this.#peek();
    const name = this.#opensString(code)
      ? this.#string(code)
      : this.dialect.unquotedNames && this.#match(UNQUOTED_NAME);
    if (typeof name !== 'string') this.#fail('a name in quotes');
    return this.#accept(COLON) ? name : this.#fail('a colon');
  }

  #object(depth: number): JsonObject {
    const object = new JsonObject();
    if (this.#accept(CLOSE_BRACE)) return object;
    do {
      object.names.push(this.#name());
      object.values.push(this.value(depth));
    } while (this.#accept(COMMA));
    return this.#accept(CLOSE_BRACE) ? object : this.#fail('a comma or }');
  }

  #array(depth: number): JsonValue[] {
    const elements: JsonValue[] = [];
    if (this.#accept(CLOSE_BRACKET)) return elements;
    do elements.push(this.value(depth));
    while (this.#accept(COMMA));
    return this.#accept(CLOSE_BRACKET) ? elements : this.#fail('a comma or ]');
  }

  #scalar(depth: number): JsonValue {
    const number = this.#match(NUMBER);
    if (number !== undefined) {
      if (depth === 0 && this.text.charCodeAt(this.position) > SPACE) this.#fail('the end of a number');
      const isInteger = !/[.eE]/.test(number);
      if (!/^-?0\d/.test(number)) return new JsonNumber(number, isInteger);
      if (!this.dialect.leadingZeros) this.#fail('a number with no leading zero');
      return new JsonNumber(number.replace(/^(-?)0+(?=\d)/, '$1'), isInteger);
    }
    const word = this.#match(WORD);
    if (word !== undefined) return word === 'null' ? null : word === 'true';
    const special = this.dialect.nonNumericNumbers ? this.#match(NON_NUMERIC) : undefined;
    return special === undefined ? this.#fail('a value') : new JsonNumber(special.replace('INF', 'Infinity'), false);
  }

  #opensString(code: number): boolean {
    return code === QUOTE || (code === APOSTROPHE && this.dialect.singleQuotes === true);
  }

  #string(quote: number): string {
    const { text } = this;
    let decoded = '';
    let start = this.position + 1;
    for (let index = start; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === quote) {
        this.position = index + 1;
        return decoded + text.slice(start, index);
      }
      if (code === BACKSLASH) {
        this.position = index + 1;
        decoded += text.slice(start, index) + this.#escape();
        start = this.position;
        index = start - 1;
      } else if (code < SPACE && !this.dialect.controlCharacters) {
        this.position = index;
        this.#fail('an escape for a control character');
      }
    }
    this.position = text.length;
    return this.#fail('a closing quote');
  }

  #escape(): string {
    const letter = this.text.charAt(this.position++);
    if (letter === 'u')
      return String.fromCharCode(parseInt(this.#match(/[\da-f]{4}/iy) ?? this.#fail('four hex digits'), 16));
    const isAllowed = this.dialect.anyEscape || (letter === "'" && this.dialect.singleQuotes);
    return ESCAPES.get(letter) ?? (isAllowed ? letter : this.#fail('a known escape'));
  }

  /** The code of the next character that counts, or NaN at the end. */
  #peek(): number {
    for (;;) {
      const code = this.text.charCodeAt(this.position);
      if (code === SPACE || code === 0x0a || code === 0x0d || code === 0x09) this.position++;
      else if (code !== SLASH || !this.dialect.comments || this.#match(COMMENT) === undefined) return code;
    }
  }

  #accept(code: number): boolean {
    const found = this.#peek() === code;
    if (found) this.position++;
    return found;
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.text)) return undefined;
    return this.text.slice(this.position, (this.position = pattern.lastIndex));
  }

  #fail(expected: string): never {
    throw new JsonSyntaxError(`expected ${expected} at character ${this.position + 1}`);
  }
}

/** A string in quotes, escaped as Jackson does. */
export function quoteJson(text: string): string {
  const quoted = JSON.stringify(text);
  if (!quoted.includes('\\u')) return quoted;
  return quoted.replace(/\\(?:u(....)|.)/g, (escape, hex?: string) => (hex ? `\\u${hex.toUpperCase()}` : escape));
}

/** A string in quotes as Jackson writes it to bytes, where it also escapes both halves of a surrogate pair. */
export function quoteJsonBytes(text: string): string {
  return quoteJson(text).replace(/[\uD800-\uDFFF]/g, (half) => `\\u${half.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** A value written out again with no spaces, as when Spark reads it into a STRING. Fractions pass through DOUBLE. */
export function jsonText(value: JsonValue, quote = quoteJsonBytes): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `[${value.map((element) => jsonText(element, quote)).join(',')}]`;
  if (value instanceof JsonObject) {
    return `{${value.names.map((name, index) => `${quote(name)}:${jsonText(value.values[index], quote)}`).join(',')}}`;
  }
  if (!(value instanceof JsonNumber)) return String(value);
  if (value.isInteger) return value.text === '-0' ? '0' : value.text;
  const number = Number(value.text);
  return Number.isFinite(number) ? doubleText(number) : `"${doubleText(number)}"`;
}

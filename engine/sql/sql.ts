import type { DataType } from '../base/types/data-type';
import type { Value } from '../base/types/value';

/** A piece of DuckDB SQL. Text gets in only through this file, so a user's text is always a quoted value. */
export class Sql {
  /** V8 joins long strings without copying them, until the whole is read. */
  readonly #text: string = '';

  constructor(
    readonly parts: readonly (string | Sql)[],
    /** It holds a kernel or raises an error, and so may fail with one of Skep's own errors. */
    readonly mayFail = false,
    /** It raises an error or calls a volatile function. DuckDB's `try` refuses both. */
    readonly isVolatile = false,
  ) {
    for (const part of parts) {
      if (typeof part === 'string') this.#text += part;
      else {
        this.#text += part.#text;
        this.mayFail ||= part.mayFail;
        this.isVolatile ||= part.isVolatile;
      }
    }
  }

  /** The length of the text. */
  get size(): number {
    return this.#text.length;
  }

  toString(): string {
    return this.#text;
  }
}

/** A self-contained SQL expression that computes a value of a Spark type, in that type's physical form. */
export class Operand<V extends Value = Value> extends Sql {
  constructor(
    fragment: Sql,
    readonly type: DataType,
    /** The value, where it is known before the query runs. */
    readonly constant?: V | null,
  ) {
    super([fragment]);
  }
}

/** Gives a type to a fragment, so that it can be cast or handed to JavaScript. */
export function typed<V extends Value = Value>(fragment: Sql, type: DataType): Operand<V> {
  return new Operand(sql`(${fragment})`, type);
}

/** Builds SQL from fragments and whole numbers; a list of fragments is joined by commas. A string does not compile. */
export function sql(strings: TemplateStringsArray, ...values: (Sql | readonly Sql[] | number | bigint)[]): Sql {
  const parts: (string | Sql)[] = [strings[0]];
  values.forEach((value, index) => {
    if (value instanceof Sql) parts.push(value);
    else if (typeof value === 'object') parts.push(join(value, sql`, `));
    else parts.push(value < 0 ? `(${BigInt(value)})` : `${BigInt(value)}`);
    parts.push(strings[index + 1]);
  });
  return new Sql(parts);
}

export const EMPTY = sql``;

export function join(fragments: readonly Sql[], separator: Sql): Sql {
  const parts: Sql[] = [];
  for (const fragment of fragments) {
    if (parts.length > 0) parts.push(separator);
    parts.push(fragment);
  }
  return new Sql(parts);
}

/** Any text as a string value. */
export function quoted(text: string): Sql {
  const escaped = `'${text.replaceAll("'", "''")}'`;
  // DuckDB's C interface ends a statement at its first NUL.
  return new Sql([text.includes('\0') ? `(${escaped.replaceAll('\0', "' || chr(0) || '")})` : escaped]);
}

/** Text without NUL as a name, for columns inside users' files. */
export function identifier(name: string): Sql {
  return new Sql([`"${name.replaceAll('"', '""')}"`]);
}

/** A function name, keyword or generated name of our own. */
export function word(text: string): Sql {
  if (!/^[A-Za-z_]\w*$/.test(text)) throw new Error(`Not a plain word: ${text}`);
  return new Sql([text]);
}

let lastVariable = 0;

/** A lambda with parameters that shadow nothing: `list_transform(${list}, ${lambda((x) => sql`${x} + 1`)})`. */
export function lambda(body: (...parameters: Sql[]) => Sql): Sql {
  const parameters = Array.from({ length: body.length }, () => word(`v${++lastVariable}`));
  return sql`lambda ${parameters}: ${body(...parameters)}`;
}

/** Computes a value once and uses it many times. It costs a list per row, so repeat what is cheap instead. */
export function letIn(value: Sql, body: (bound: Sql) => Sql): Sql {
  return sql`list_transform([${value}], ${lambda((bound) => body(bound))})[1]`;
}

/**
 * SQL up to this size, about a column's name, may be repeated. Longer SQL is computed once, since DuckDB shares no work
 * between the branches of a CASE.
 */
const REPEATABLE_SIZE = 24;

/** Lets `body` use a value many times. Anything larger than a column reference is computed only once. */
export function reusing(value: Sql, body: (value: Sql) => Sql): Sql {
  return value.size > REPEATABLE_SIZE ? letIn(value, body) : body(value);
}

/** Marks SQL that calls one of DuckDB's own volatile functions. */
export const asVolatile = (fragment: Sql): Sql => new Sql([fragment], false, true);

import type { DataType } from '../../base/types/data-type';
import { dateFromDays, daysOfWallTime, MICROS_PER_DAY } from '../../base/types/datetime/calendar';
import { isNumeric, sameType } from '../../base/types/type-traits';
import type { Call, Column, Expression, Literal } from '../../plan/expression';
import { foldCasts } from '../../plan/fold-casts';
import type { RemoteColumn } from './columns';
import { quoteIdentifier, quoteLiteral } from './literals';
import { driverZone, valueWriter } from './values';

/** The types whose values PostgreSQL compares as Spark does. Both take NaN as equal to itself and above all else. */
const COMPARABLE = new Set(
  'bool int2 int4 int8 numeric float4 float8 date timestamp timestamptz text varchar'.split(' '),
);
const WHOLE_DIGITS: Partial<Record<DataType['kind'], number>> = { smallint: 5, int: 10, bigint: 19 };
const MIRRORED = new Map(Object.entries({ '=': '=', '<=>': '<=>', '<': '>', '<=': '>=', '>': '<', '>=': '<=' }));
const SEARCHES = new Map(Object.entries({ startswith: ['', '%'], endswith: ['%', ''], contains: ['%', '%'] }));

/**
 * Puts conditions into PostgreSQL's SQL. Each comes out with exactly its own meaning, so that it holds under NOT,
 * or as `undefined`.
 */
export class FilterTranslator {
  constructor(
    private readonly columnOf: (column: Column) => RemoteColumn | undefined,
    /** Whether the database keeps text in UTF-8, whose order of bytes is Spark's order. */
    private readonly isUtf8: boolean,
  ) {}

  translate(condition: Expression): string | undefined {
    if (condition.kind === 'column') return this.#comparable(condition)?.sql;
    if (condition.kind !== 'call') return undefined;
    const { name } = condition.definition;
    const args = condition.args.map(foldCasts);
    const [first, ...rest] = args;
    if (name === 'and' || name === 'or' || name === 'not') {
      const terms = args.map((term) => this.translate(term));
      if (terms.includes(undefined)) return undefined;
      return name === 'not' ? `(NOT ${terms[0]})` : `(${terms.join(` ${name.toUpperCase()} `)})`;
    }
    if (name === 'isnull' || name === 'isnotnull') {
      const column = first.kind === 'column' ? this.columnOf(first.column) : undefined;
      // IS NULL would also be true of a composite value whose fields are all NULL.
      return column && `(${quoteIdentifier(column.name)} IS ${name === 'isnull' ? 'NOT ' : ''}DISTINCT FROM NULL)`;
    }
    if (name === 'in') return this.#comparison(first, 'IN', rest);
    const mirrored = MIRRORED.get(name);
    if (!mirrored) return this.#search(condition, args);
    return first.kind === 'literal'
      ? this.#comparison(rest[0], mirrored, [first])
      : this.#comparison(first, name, rest);
  }

  #comparison(operand: Expression, operator: string, others: readonly Expression[]): string | undefined {
    const left = this.#comparable(operand);
    const literals = others.map((other) =>
      left && other.kind === 'literal' ? this.#literal(other, left.column) : undefined,
    );
    if (!left || literals.length === 0 || literals.includes(undefined)) return undefined;
    const right = `${operator === '<=>' ? 'IS NOT DISTINCT FROM' : operator} ${operator === 'IN' ? `(${literals.join(', ')})` : literals[0]}`;
    if (operand.type.kind !== 'string') return `(${left.sql} ${right})`;
    // A collation may order text differently, or ignore case. The second test, in the column's own, can use an index.
    const exact = `${left.sql} COLLATE "C" ${right}`;
    return operator === '=' || operator === 'IN' ? `(${left.sql} ${right} AND ${exact})` : `(${exact})`;
  }

  #search({ definition: { name } }: Call, [operand, ...rest]: readonly Expression[]): string | undefined {
    const [text, escape] = rest.map((each) => (each.kind === 'literal' ? each.value : undefined));
    if (!this.isUtf8 || operand?.type.kind !== 'string' || typeof text !== 'string' || text.includes('\0'))
      return undefined;
    const isPlainPattern = name === 'like' && escape === '\\' && !text.includes('\\');
    const pattern = isPlainPattern ? text : SEARCHES.get(name)?.join(text.replace(/[\\%_]/g, '\\$&'));
    const left = this.#comparable(operand);
    return left && pattern !== undefined ? `(${left.sql} COLLATE "C" LIKE ${quoteLiteral(pattern)})` : undefined;
  }

  /** A column, under casts that change no value. */
  #comparable(operand: Expression): { column: RemoteColumn; sql: string } | undefined {
    if (operand.kind === 'cast')
      return isWidening(operand.input.type, operand.type) ? this.#comparable(operand.input) : undefined;
    const column = operand.kind === 'column' ? this.columnOf(operand.column) : undefined;
    if (!column || column.type !== column.naturalType || column.type.kind === 'array') return undefined;
    if (!COMPARABLE.has(column.remoteType)) return undefined;
    const name = quoteIdentifier(column.name);
    return {
      column,
      sql: column.isRounded && column.type.kind === 'decimal' ? `round(${name}, ${column.type.scale})` : name,
    };
  }

  #literal({ value, type }: Literal, { remoteType }: RemoteColumn): string | undefined {
    if (value === null) return 'NULL';
    if (typeof value === 'string' && (value.includes('\0') || !(this.isUtf8 || /^[ -~]*$/.test(value))))
      return undefined;
    if (type.kind === 'date' && !isOrdinaryDay(value as number)) return undefined;
    if (type.kind.startsWith('timestamp') && !isOrdinaryDay(daysOfWallTime(value as bigint))) return undefined;
    if (type.kind === 'timestamp' && remoteType === 'timestamp' && isNearClockChange(value as bigint)) return undefined;
    const text = valueWriter(type)(value);
    if (type.kind === 'float' || type.kind === 'double')
      return `'${text}'::${type.kind === 'float' ? 'float4' : 'float8'}`;
    return isNumeric(type) ? text : quoteLiteral(text);
  }
}

function isWidening(from: DataType, to: DataType): boolean {
  if (sameType(from, to) || (from.kind === 'float' && to.kind === 'double')) return true;
  const digitsOf = (type: DataType): [whole: number, fraction: number] =>
    type.kind === 'decimal' ? [type.precision - type.scale, type.scale] : [WHOLE_DIGITS[type.kind] ?? NaN, 0];
  const [[fromWhole, fromFraction], [toWhole, toFraction]] = [digitsOf(from), digitsOf(to)];
  // An integer type holds only some of the numbers with its count of digits.
  const holdsWhole = from.kind === 'decimal' && to.kind !== 'decimal' ? fromWhole < toWhole : fromWhole <= toWhole;
  return holdsWhole && fromFraction <= toFraction;
}

/** PostgreSQL refuses a literal beyond its range, which is narrower than Spark's. */
function isOrdinaryDay(days: number): boolean {
  const { year } = dateFromDays(days);
  return year >= 1 && year <= 9999;
}

/** Around a change of the clocks, wall times are not in the order of their instants. */
function isNearClockChange(instant: bigint): boolean {
  const zone = driverZone();
  return [-2n, 2n].some((days) => zone.offsetAt(instant + days * MICROS_PER_DAY) !== zone.offsetAt(instant));
}

import { SqlError } from '../../../base/errors/sql-error';
import { decimalType, DOUBLE, INT, MAX_DECIMAL_PRECISION, STRING } from '../../../base/types/data-type';
import { decimalText } from '../../../base/types/numbers/decimal';
import { asDecimalType } from '../../../base/types/numbers/decimal-types';
import { isFloating } from '../../../base/types/type-traits';
import type { Expression } from '../../../plan/expression';
import type { Example, ScalarFunction } from '../../../plan/function-definition';
import { defineFunction } from '../../../plan/function-definition';
import { accepting, constantOnly, numeric, strict, string } from '../../../plan/parameters';
import { asPhysical, nullOf } from '../../../sql/physical-type';
import type { Sql } from '../../../sql/sql';
import { reusing, sql } from '../../../sql/sql';
import type { DecimalFormat } from './decimal-format';
import { formatDecimal, parseDecimalFormat } from './decimal-format';
import type { Picture } from './picture';
import { parsePicture, pictureReader, writePicture } from './picture';

const PICTURE_DOC =
  'In the format, `0` and `9` are digits, `,` or `G` a comma, `.` or `D` the point and `$` itself; ' +
  '`S` and `MI` are a sign at either end, and a final `PR` puts a negative number in angle brackets.';

function pictureOf(format: Expression): Picture | undefined {
  return format.kind === 'literal' && typeof format.value === 'string' ? parsePicture(format.value) : undefined;
}

function defineReader(name: string, onMismatch: 'fails' | 'gives NULL', example: Example): ScalarFunction {
  return defineFunction({
    name,
    doc: `Reads a decimal by a format, and ${onMismatch} if the text does not match. ${PICTURE_DOC}`,
    examples: [example],
    parameters: { text: string, format: constantOnly(string) },
    returns({ format }) {
      const type = pictureOf(format)?.type ?? decimalType(10, 0);
      if (type.precision > MAX_DECIMAL_PRECISION)
        throw new SqlError('DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', { precision: type.precision });
      return type;
    },
    duckdb({ text, format: { constant: format } }, call) {
      if (typeof format !== 'string') return nullOf(call.type);
      const read = pictureReader(parsePicture(format));
      return call.javascript([text], call.type, (input) => {
        const value = read(input);
        if (value === undefined && onMismatch === 'fails')
          throw new SqlError('INVALID_FORMAT.MISMATCH_INPUT', { input, format });
        return value ?? null;
      });
    },
  });
}

export const toNumber = defineReader('to_number', 'fails', ["to_number('$1,250.5-', '$9,999.99S')", '-1250.50']);
export const tryToNumber = defineReader('try_to_number', 'gives NULL', ["try_to_number('1250', '999')", 'NULL']);

export const toChar = defineFunction({
  name: 'to_char',
  aliases: ['to_varchar'],
  doc: `Writes a number by a format, or \`#\` signs if it has too many digits. ${PICTURE_DOC}`,
  examples: [["to_char(-1250.5, '$9,999.99S')", '$1,250.50-']],
  parameters: { value: accepting<bigint>('decimal'), format: constantOnly(string) },
  display: ({ value, format }) => `to_char(${value.text}, ${format.text})`,
  returns({ format }) {
    pictureOf(format);
    return STRING;
  },
  duckdb({ value, format }, call) {
    if (typeof format.constant !== 'string') return nullOf(STRING);
    const picture = parsePicture(format.constant);
    const { scale } = asDecimalType(value.type);
    return call.javascript([value], STRING, (unscaled) => writePicture(decimalText(unscaled, scale), picture));
  },
});

/** Java prints at most this many decimal places of a DOUBLE. */
const MOST_PLACES = 340;

function formatOf(style: number | string): DecimalFormat {
  if (typeof style === 'string' && style !== '') return parseDecimalFormat(style);
  const places = Math.min(Number(style), MOST_PLACES);
  return { ...parseDecimalFormat('#,##0'), leastFraction: places, mostFraction: places };
}

const MOST_NATIVE_PLACES = 9;

/** Rounds in DOUBLE arithmetic. Values so large or so near a tie that its error could show go to `exact`. */
function groupedDigits(value: Sql, places: number, exact: Sql): Sql {
  const unit = 10 ** places;
  return reusing(asPhysical(value, DOUBLE), (number) => {
    const scaled = sql`(abs(${number}) * ${unit})`;
    const isDoubtful = sql`${scaled} >= 1e13 OR abs(${scaled} - floor(${scaled}) - 5e-1) <= ${scaled} * 1e-14`;
    const digits = sql`CAST(${scaled} AS BIGINT)`;
    const sign = sql`CASE WHEN signbit(${number}) THEN '-' ELSE '' END`;
    const text =
      places === 0
        ? sql`printf('%s%,d', ${sign}, ${digits})`
        : sql`printf('%s%,d.%0${places}d', ${sign}, ${digits} // ${unit}, ${digits} % ${unit})`;
    return sql`CASE WHEN ${isDoubtful} THEN ${exact} ELSE ${text} END`;
  });
}

export const formatNumber = defineFunction({
  name: 'format_number',
  doc: "Writes a number with commas and a number of decimal places, or by a pattern of Java's `DecimalFormat`. A tie rounds to even.",
  examples: [
    ['format_number(9876543.215, 2)', '9,876,543.22'],
    ["format_number(0.4567, '0.0%')", '45.7%'],
  ],
  parameters: { value: strict(numeric), style: strict(accepting<number | string>(INT, STRING)) },
  shortCircuit: 'leftToRight',
  returns: () => STRING,
  duckdb({ value, style }, call) {
    const scale = value.type.kind === 'decimal' ? value.type.scale : 0;
    let last: { style: number | string; format: DecimalFormat } | undefined;
    const exact = call.javascript([value, style], STRING, (number, given) => {
      if (typeof given === 'number' && given < 0) return null;
      if (last?.style !== given) last = { style: given, format: formatOf(given) };
      return formatDecimal(isFloating(value.type) ? Number(number) : { unscaled: BigInt(number), scale }, last.format);
    });
    const places = style.constant;
    const isPlain = typeof places === 'number' && places >= 0 && places <= MOST_NATIVE_PLACES;
    return isPlain && value.constant === undefined ? groupedDigits(value, places, exact) : exact;
  },
});

import type { Setting } from '../setting';

/** Spark settings that change results, of which Skep has only the default behaviour. */
const defaults: readonly [key: string, value: string, behaviour: string][] = [
  ['legacy.allowNegativeScaleOfDecimal', 'false', "A decimal's scale is never negative."],
  ['legacy.fromDayTimeString.enabled', 'false', "An interval's text must have just the fields that it names."],
  ['legacy.groupingIdWithAppendedUserGroupBy', 'false', '`grouping_id` follows the order of GROUP BY.'],
  ['legacy.json.allowEmptyString.enabled', 'false', 'An empty JSON string is malformed for types other than text.'],
  [
    'legacy.literal.pickMinimumPrecision',
    'true',
    'Beside a decimal, a whole literal has only the digits that it needs.',
  ],
  ['legacy.nullValueWrittenAsQuotedEmptyStringCsv', 'false', 'CSV holds nothing for a NULL.'],
  ['legacy.percentileDiscCalculation', 'false', '`percentile_disc` follows the standard.'],
  ['legacy.respectNullabilityInTextDatasetConversion', 'false', 'Every column read from JSON or CSV may be NULL.'],
];

export const fixedSettings: readonly Setting<unknown>[] = defaults.map(([key, value, behaviour]) => ({
  key: `spark.sql.${key}`,
  type: {
    expected: `${value}, since Skep does not have the other behaviour`,
    parse: (text) => (text.trim().toLowerCase() === value ? value : undefined),
  },
  default: value,
  doc: `${behaviour} Any other value is refused.`,
}));

import type { Setting } from '../setting';

/** Spark settings that change results, of which Skep has only the default behaviour. */
const defaults: readonly [key: string, value: string, behaviour: string][] = [
  ['legacy.allowNegativeScaleOfDecimal', 'false', "A decimal's scale is never negative."],
  ['legacy.allowParameterlessCount', 'false', '`count()` needs an argument.'],
  ['legacy.allowStarWithSingleTableIdentifierInCount', 'false', '`count(t.*)` is refused.'],
  ['legacy.castComplexTypesToString.enabled', 'false', 'As text, structs and maps have braces and show their NULLs.'],
  ['legacy.createEmptyCollectionUsingStringType', 'false', 'The elements of `array()` and `map()` are VOID.'],
  ['legacy.followThreeValuedLogicInArrayExists', 'true', '`exists` is NULL if no element passes and one gives NULL.'],
  ['legacy.fromDayTimeString.enabled', 'false', "An interval's text must have just the fields that it names."],
  ['legacy.groupingIdWithAppendedUserGroupBy', 'false', '`grouping_id` follows the order of GROUP BY.'],
  ['legacy.integerGroupingId', 'false', '`grouping_id` is a BIGINT.'],
  ['legacy.json.allowEmptyString.enabled', 'false', 'An empty JSON string is malformed for types other than text.'],
  [
    'legacy.literal.pickMinimumPrecision',
    'true',
    'Beside a decimal, a whole literal has only the digits that it needs.',
  ],
  ['legacy.lpadRpadAlwaysReturnString', 'false', 'Padded binary stays binary.'],
  ['legacy.nullValueWrittenAsQuotedEmptyStringCsv', 'false', 'CSV holds nothing for a NULL.'],
  ['legacy.parser.havingWithoutGroupByAsWhere', 'false', 'HAVING without GROUP BY makes one group of all rows.'],
  ['legacy.percentileDiscCalculation', 'false', '`percentile_disc` follows the standard.'],
  ['legacy.respectNullabilityInTextDatasetConversion', 'false', 'Every column read from JSON or CSV may be NULL.'],
  [
    'legacy.typeCoercion.datetimeToString.enabled',
    'false',
    'Text that is compared with a date or time is read as one.',
  ],
  ['legacy.useCurrentConfigsForView', 'false', 'A view keeps the settings under which it was made.'],
  ['lateralColumnAlias.enableImplicitResolution', 'true', 'A select list may use its own earlier aliases.'],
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

import type { Setting } from '../setting';
import { booleanSetting, defineSetting } from '../setting';

// Switches that bring back the behaviour of an earlier Spark.

function flag(key: string, isOn: boolean, doc: string): Setting<boolean> {
  return defineSetting({ key: `spark.sql.${key}`, type: booleanSetting, default: String(isOn), doc });
}

export const parameterlessCount = flag('legacy.allowParameterlessCount', false, '`count()` is 0, and not an error.');

export const countOfTableStar = flag(
  'legacy.allowStarWithSingleTableIdentifierInCount',
  false,
  '`count(t.*)` counts the rows with no NULL in any column of `t`, and is not an error.',
);

export const bracketsForNested = flag(
  'legacy.castComplexTypesToString.enabled',
  false,
  'Cast to STRING, structs and maps have square brackets, and NULLs inside are left out.',
);

export const emptyCollectionsOfStrings = flag(
  'legacy.createEmptyCollectionUsingStringType',
  false,
  'The elements of `array()` and `map()` are STRING, and not VOID.',
);

export const threeValuedExists = flag(
  'legacy.followThreeValuedLogicInArrayExists',
  true,
  '`exists` is NULL, and not false, if no element passes and one gives NULL.',
);

export const integerGroupingId = flag('legacy.integerGroupingId', false, '`grouping_id` is an INT, and not a BIGINT.');

export const padAsString = flag(
  'legacy.lpadRpadAlwaysReturnString',
  false,
  '`lpad` and `rpad` take binary data as text.',
);

export const havingAsWhere = flag(
  'legacy.parser.havingWithoutGroupByAsWhere',
  false,
  'HAVING without GROUP BY filters the rows of the select list, and does not make one group of all.',
);

export const datetimesComparedAsText = flag(
  'legacy.typeCoercion.datetimeToString.enabled',
  false,
  'Outside ANSI mode, a date or timestamp that is compared with text is cast to text.',
);

export const currentSettingsForViews = flag(
  'legacy.useCurrentConfigsForView',
  false,
  'A view is read under the settings of the session, and not those under which it was made.',
);

export const lateralColumnAliases = flag(
  'lateralColumnAlias.enableImplicitResolution',
  true,
  'A select list may use its own earlier aliases.',
);

export const nullInEmptyList = flag(
  'legacy.nullInEmptyListBehavior',
  true,
  'A literal NULL IN a subquery with no rows is NULL, and not false.',
);

export const histogramOfInputType = flag(
  'legacy.histogramNumericPropagateInputType',
  true,
  "The centres that `histogram_numeric` gives have its input's type, and not DOUBLE.",
);

export const nullComparesAsEqual = flag(
  'legacy.allowNullComparisonResultInArraySort',
  false,
  'A NULL from the comparator of `array_sort` means equal, and is not an error.',
);

export const olderCommandColumns = flag(
  'legacy.keepCommandOutputSchema',
  false,
  'SHOW DATABASES, SHOW TABLES, SHOW TBLPROPERTIES and DESCRIBE DATABASE have the columns of Spark 3.0.',
);

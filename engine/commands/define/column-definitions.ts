import type { TableColumn, TableName } from '../../../metastore/catalog';
import { analyzeConstant } from '../../analyzer/analyze';
import type { AnalyzerStatement } from '../../analyzer/statement';
import { SqlError } from '../../base/errors/sql-error';
import { charAsVarchar, charVarcharAsString } from '../../base/settings/definitions/catalog';
import { sessionTimeZone } from '../../base/settings/definitions/datetime';
import { valueCaster } from '../../base/types/casts/cast-value';
import { canCast, canUpCast } from '../../base/types/casts/castability';
import type { DataType, Field } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { isNested, mapLeafTypes, withoutLengthLimits } from '../../base/types/type-traits';
import type { Value } from '../../base/types/value';
import { columnsOf } from '../../catalog/fields';
import { builtInFunctions } from '../../functions/registry';
import { parseExpression } from '../../parser/parse';
import type { ColumnDefinitionSyntax } from '../../parser/syntax/clauses';
import { findExpressions } from '../../parser/syntax/walk';
import type { Literal } from '../../plan/expression';
import { withinLimit } from '../../sql/string-limits';
import { unsupportedOperation } from '../../tables/table-errors';

/** The columns as they are stored. As in Spark, NOT NULL is dropped: nothing keeps NULLs out of files. */
export async function defineColumns(
  table: TableName,
  definitions: readonly ColumnDefinitionSyntax[],
  statement: AnalyzerStatement,
): Promise<TableColumn[]> {
  const columns: TableColumn[] = [];
  for (const definition of definitions) {
    if (definition.generated !== undefined) throw unsupportedOperation(table, 'generated columns');
    if (definition.default !== undefined) await evaluateDefault(definition, definition.default, statement);
    const { name, comment } = definition;
    const type = storedType(definition.type, statement);
    columns.push({ ...columnsOf([{ name, type, comment }])[0], default: definition.default });
  }
  return columns;
}

function storedType(declared: DataType, { settings }: AnalyzerStatement): DataType {
  if (settings.get(charVarcharAsString)) return withoutLengthLimits(declared);
  if (!settings.get(charAsVarchar)) return declared;
  return mapLeafTypes(declared, (leaf) =>
    leaf.kind === 'string' && leaf.limit ? { ...leaf, limit: { ...leaf.limit, kind: 'varchar' } } : leaf,
  );
}

/** The current value of a DEFAULT, in its column's type. It throws if the column cannot hold it. */
export async function evaluateDefault(field: Field, text: string, statement: AnalyzerStatement): Promise<Value> {
  const details = { column: field.name, text };
  const syntax = parseExpression(text, statement.settings);
  if (findExpressions(syntax, 'subquery').length > 0)
    throw new SqlError('INVALID_DEFAULT_VALUE.SUBQUERY_EXPRESSION', details);
  if (
    findExpressions(syntax, 'call').some(({ name }) => builtInFunctions.get(name.join('.').toLowerCase())?.volatile)
  ) {
    throw new SqlError('INVALID_DEFAULT_VALUE.NOT_CONSTANT', details);
  }
  const value = await analyzeConstant(syntax, statement).catch((error: unknown) => {
    if (!(error instanceof SqlError) || statement.signal.aborted) throw error;
    throw new SqlError('INVALID_DEFAULT_VALUE.UNRESOLVED_EXPRESSION', { ...details, cause: error.message });
  });
  const converted = convert(value, field.type, statement);
  if (converted !== undefined) return converted;
  const types = { expected: sqlTypeName(field.type), actual: sqlTypeName(value.type) };
  throw new SqlError('INVALID_DEFAULT_VALUE.DATA_TYPE', { ...details, ...types });
}

/** A value of a wider type will do, if it fits. */
function convert({ value, type }: Literal, declared: DataType, { settings }: AnalyzerStatement): Value | undefined {
  const target = withoutLengthLimits(declared);
  const narrows = [type, target].every((each) => !isNested(each) && each.kind !== 'boolean');
  if (!canUpCast(type, target) && !(narrows && canCast(type, target, 'try'))) return undefined;
  if (value === null) return null;
  const converted = valueCaster(type, target, { mode: 'try', timeZone: settings.get(sessionTimeZone) })(value);
  if (declared.kind !== 'string' || !declared.limit) return converted ?? undefined;
  return withinLimit(converted as string, declared.limit);
}

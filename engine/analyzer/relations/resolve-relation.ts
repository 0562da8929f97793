import { locate, SqlError } from '../../base/errors/sql-error';
import type { AliasedSyntax, RelationSyntax, SampleSyntax } from '../../parser/syntax/query';
import type { Context } from '../context';
import type { GivenRelation } from '../given-syntax';
import { applyLimit } from '../queries/limit';
import { resolveQuery } from '../queries/resolve-query';
import type { NamedPlan } from '../scope';
import { visible } from '../scope';
import { resolveLateralView, resolveTableFunction } from './generators';
import { resolveInlineTable } from './inline-table';
import { resolveJoin } from './joins';
import { resolvePivot } from './pivot';
import { resolveTable } from './tables';
import { resolveUnpivot } from './unpivot';

export async function resolveRelation(syntax: RelationSyntax, context: Context): Promise<NamedPlan> {
  try {
    return await resolveKind(syntax, context);
  } catch (error) {
    throw locate(error, syntax.span);
  }
}

async function resolveKind(syntax: RelationSyntax, context: Context): Promise<NamedPlan> {
  switch (syntax.kind) {
    case 'table':
      return resolveTable(syntax.name, context);
    case 'derived': {
      const { plan, attributes } = await resolveQuery(syntax.query, context);
      return {
        plan,
        attributes: attributes.map((attribute) => ({ ...attribute, qualifier: ['__auto_generated_subquery_name'] })),
      };
    }
    case 'given':
      return (syntax as GivenRelation).resolve(context);
    case 'values':
      return resolveInlineTable(syntax, context);
    case 'tableFunction':
      return resolveTableFunction(syntax.call, context);
    case 'aliased':
      return applyAlias(await resolveRelation(syntax.input, context), syntax);
    case 'sample':
      return applySample(await resolveRelation(syntax.input, context), syntax, context);
    case 'join':
      return resolveJoin(syntax, context);
    case 'lateralView':
      return resolveLateralView(syntax, context);
    case 'pivot':
      return resolvePivot(syntax, await resolveRelation(syntax.input, context), context);
    case 'unpivot':
      return resolveUnpivot(syntax, await resolveRelation(syntax.input, context), context);
  }
}

function applyAlias({ plan, attributes }: NamedPlan, { alias, columns, input }: AliasedSyntax): NamedPlan {
  const shown = visible(attributes);
  if (columns && columns.length !== shown.length) {
    const details = { alias, names: columns.length, columns: shown.length };
    if (input.kind === 'values')
      throw new SqlError('INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH', {
        expected: columns.length,
        actual: shown.length,
      });
    throw new SqlError(
      input.kind === 'tableFunction' ? 'NUM_TABLE_VALUE_ALIASES_MISMATCH' : 'ASSIGNMENT_ARITY_MISMATCH',
      details,
    );
  }
  const qualifier = [alias];
  const renamed = shown.map(({ name, column }, index) => ({ name: columns?.[index] ?? name, qualifier, column }));
  const metadata = attributes.filter(({ isMetadata }) => isMetadata).map((attribute) => ({ ...attribute, qualifier }));
  return { plan, attributes: [...renamed, ...metadata] };
}

async function applySample(
  { plan, attributes }: NamedPlan,
  { amount, seed }: SampleSyntax,
  context: Context,
): Promise<NamedPlan> {
  if ('rows' in amount) return { plan: await applyLimit(plan, { limit: amount.rows }, context), attributes };
  return { plan: { kind: 'sample', input: plan, fraction: amount.fraction, seed }, attributes };
}

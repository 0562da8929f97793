import { SqlError } from '../../base/errors/sql-error';
import { newColumn } from '../../plan/expression';
import type { Plan } from '../../plan/plan';
import { METADATA_NAME, metadataField } from '../../tables/files/file-fields';
import { hasFiles } from '../../tables/files/file-source';
import type { Context } from '../context';
import type { NamedPlan } from '../scope';
import { withOwnNames } from '../scope';

/** Few queries name `_metadata`, so scans offer it only once analysis has failed for want of it. */
export function mayLackFileMetadata(error: unknown): boolean {
  const name =
    SqlError.detailsOf(error, 'UNRESOLVED_COLUMN.WITH_SUGGESTION')?.name ??
    SqlError.detailsOf(error, 'UNRESOLVED_COLUMN.WITHOUT_SUGGESTION')?.name ??
    SqlError.detailsOf(error, 'CANNOT_RESOLVE_STAR_EXPAND')?.qualifier;
  return name?.some((part) => part.toLowerCase() === METADATA_NAME) ?? false;
}

/** A scan of files with the hidden column `_metadata`, where that is asked for. */
export function withFileMetadata(plan: Plan, qualifier: readonly string[], context: Context): NamedPlan | undefined {
  if (!context.options.offersFileMetadata || plan.kind !== 'scan' || !hasFiles(plan.relation)) return undefined;
  const field = metadataField(plan.relation.fileSource.format);
  const column = newColumn(field.name, field.type);
  return {
    plan: { ...plan, relation: plan.relation.withFileFields([field]), columns: [...plan.columns, column] },
    attributes: [
      ...withOwnNames(plan, qualifier).attributes,
      { name: field.name, qualifier, column, hidden: true, isMetadata: true },
    ],
  };
}

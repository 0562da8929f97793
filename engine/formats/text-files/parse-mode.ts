import { SqlError } from '../../base/errors/sql-error';
import { corruptRecordColumn } from '../../base/settings/definitions/formats';
import type { Settings } from '../../base/settings/settings';
import type { Field } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import type { Value } from '../../base/types/value';
import type { OptionReader } from '../format-options';
import { excerpt } from './warnings';

const MODES = ['PERMISSIVE', 'DROPMALFORMED', 'FAILFAST'] as const;

/** What becomes of a JSON or CSV record that does not fit its schema. */
export interface ParsePolicy {
  readonly mode: (typeof MODES)[number];
  readonly corruptColumn: string;
  /** The options as the user gave them, since some defaults differ from Spark's only where none is given. */
  readonly given: OptionReader;
}

/** As in Spark, a mode that is not known counts as PERMISSIVE. */
export function parsePolicy(options: OptionReader, settings: Settings): ParsePolicy {
  return {
    mode: MODES.find((mode) => mode === options.text('mode')?.toUpperCase()) ?? 'PERMISSIVE',
    corruptColumn: options.text('columnNameOfCorruptRecord') ?? settings.get(corruptRecordColumn),
    given: options,
  };
}

/** The position of the field that takes the text of malformed records, or -1. */
export function corruptPosition(fields: readonly Field[], { corruptColumn }: ParsePolicy): number {
  const position = fields.findIndex((field) => field.name === corruptColumn);
  if (position < 0 || fields[position].type.kind === 'string') return position;
  throw new SqlError('INVALID_CORRUPT_RECORD_TYPE', {
    column: corruptColumn,
    type: sqlTypeName(fields[position].type),
  });
}

export function malformedRecord(record: string, cause: string, path?: string): SqlError {
  return new SqlError('MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION', { record: excerpt(record), cause, path });
}

export const misfit = ({ name, type }: Field): string => `\`${name}\` is no ${sqlTypeName(type)}`;

/** Where records come from, so that errors and warnings can say. */
export interface RecordSource {
  readonly path: string;
  noteMalformed(record: string, cause: string): void;
}

/** Takes what could be read of a malformed record, and gives the row to keep, if any. */
export type MalformedHandler = (partial: Value[], record: string, cause: string) => Value[] | undefined;

export function malformedHandler(
  fields: readonly Field[],
  policy: ParsePolicy,
  source?: RecordSource,
): MalformedHandler {
  const corrupt = corruptPosition(fields, policy);
  return (partial, record, cause) => {
    if (policy.mode === 'FAILFAST') throw malformedRecord(record, cause, source?.path);
    source?.noteMalformed(record, cause);
    if (policy.mode === 'DROPMALFORMED') return undefined;
    if (corrupt >= 0) partial[corrupt] = record;
    return partial;
  };
}

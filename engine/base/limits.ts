import { SqlError } from './errors/sql-error';
import * as definitions from './settings/definitions/limits';
import type { Settings } from './settings/settings';

const LIMITS = {
  STATEMENT_LENGTH: definitions.maxStatementLength,
  STATEMENT_TOKENS: definitions.maxStatementTokens,
  COLUMNS: definitions.maxColumns,
  EXPANSION: definitions.maxExpansion,
};

/** Refuses an amount past its limit, naming the setting. */
export function requireWithin(name: keyof typeof LIMITS, amount: number, settings: Settings): void {
  const limit = settings.get(LIMITS[name]);
  if (amount > limit) throw new SqlError(`LIMIT_EXCEEDED.${name}`, { limit, key: LIMITS[name].key });
}

export function tooLargeToHold(path: string, limit: number): SqlError {
  return new SqlError('LIMIT_EXCEEDED.DECOMPRESSED_SIZE', { path, limit, key: definitions.maxDecompressedSize.key });
}

import { SqlError } from '../base/errors/sql-error';
import type { Settings } from '../base/settings/settings';
import type { Statement } from '../base/statement';
import {
  specialValue,
  splitTimestamp,
  stringToDate,
  stringToTimestamp,
  stringToTimestampNtz,
} from '../base/types/datetime/parse';
import { defaultTimestampType, sessionZone } from '../base/types/datetime/session-zone';
import type { TimeZone } from '../base/types/datetime/time-zone';
import type { TypedLiteralSyntax } from '../parser/syntax/expression';
import type { Literal } from './expression';
import { literal } from './literal';

type Kind = 'date' | 'timestamp' | 'timestamp_ntz';

export function resolveTypedLiteral(syntax: TypedLiteralSyntax, { settings, now }: Statement): Literal {
  const { keyword, text, span } = syntax;
  const zone = sessionZone(settings);
  const kind = kindOf(syntax, settings);
  const value = specialValue(text, kind, zone, now) ?? parse(text, kind, zone);
  if (value === undefined) throw new SqlError('INVALID_TYPED_LITERAL', { type: keyword.toUpperCase(), text }, span);
  return literal(value, { kind }, zone.id);
}

function kindOf({ keyword, text }: TypedLiteralSyntax, settings: Settings): Kind {
  if (keyword !== 'timestamp') return keyword === 'timestamp_ltz' ? 'timestamp' : keyword;
  // Text that names a zone is an instant, whatever TIMESTAMP stands for.
  const isWallTime = defaultTimestampType(settings).kind === 'timestamp_ntz' && !splitTimestamp(text)?.zone;
  return isWallTime ? 'timestamp_ntz' : 'timestamp';
}

function parse(text: string, kind: Kind, zone: TimeZone): number | bigint | undefined {
  if (kind === 'date') return stringToDate(text);
  return kind === 'timestamp' ? stringToTimestamp(text, zone) : stringToTimestampNtz(text);
}

/**
 * The SQL that begins a connection's one transaction. Behind a pooler such as PgBouncer, each transaction may get
 * another backend, which then serves other programs. So settings are made inside it, and end with it.
 */
import type { TimeZone } from '../../base/types/datetime/time-zone';
import type { OptionReader } from '../../formats/format-options';
import { quoteLiteral } from './literals';
import { driverZone } from './values';

/** The forms in which values are parsed, whatever the database's own defaults are. */
const TEXT_FORMS = ["DateStyle = 'ISO'", "bytea_output = 'hex'", 'extra_float_digits = 3', "client_encoding = 'UTF8'"];

/** Node calls these zones by their former names, which newer systems leave out. Older ones lack the present names. */
const RENAMED_ZONES = new Map(
  Object.entries({
    'Africa/Asmera': 'Africa/Asmara',
    'America/Buenos_Aires': 'America/Argentina/Buenos_Aires',
    'America/Catamarca': 'America/Argentina/Catamarca',
    'America/Coral_Harbour': 'America/Atikokan',
    'America/Cordoba': 'America/Argentina/Cordoba',
    'America/Godthab': 'America/Nuuk',
    'America/Indianapolis': 'America/Indiana/Indianapolis',
    'America/Jujuy': 'America/Argentina/Jujuy',
    'America/Louisville': 'America/Kentucky/Louisville',
    'America/Mendoza': 'America/Argentina/Mendoza',
    'Asia/Calcutta': 'Asia/Kolkata',
    'Asia/Katmandu': 'Asia/Kathmandu',
    'Asia/Rangoon': 'Asia/Yangon',
    'Asia/Saigon': 'Asia/Ho_Chi_Minh',
    'Atlantic/Faeroe': 'Atlantic/Faroe',
    'Europe/Kiev': 'Europe/Kyiv',
    'Pacific/Enderbury': 'Pacific/Kanton',
    'Pacific/Ponape': 'Pacific/Pohnpei',
    'Pacific/Truk': 'Pacific/Chuuk',
  }),
);

type Scope = 'LOCAL' | 'SESSION';

export const initStatementOf = (properties: OptionReader): string | undefined =>
  properties.text('sessionInitStatement') || undefined;

/** It is one message that ends inside the transaction, so a pooler gives all of it to the same backend. */
export function setUpSql(properties: OptionReader, begin: readonly string[]): string {
  const init = initStatementOf(properties);
  // The user's statement may override the settings, and what it does is committed even if the transaction is not.
  const start =
    init === undefined
      ? [...begin, ...settingsOf(properties, 'LOCAL')]
      : ['BEGIN', ...settingsOf(properties, 'SESSION'), init, 'COMMIT', ...begin];
  return [...start, ...TEXT_FORMS.map((form) => `SET LOCAL ${form}`)].join('\n;');
}

function settingsOf(properties: OptionReader, scope: Scope): string[] {
  const schema = properties.text('currentSchema');
  const timeout = properties.count('queryTimeout', 0);
  return [
    zoneSetting(driverZone(), scope),
    ...(schema ? [`SELECT pg_catalog.set_config('search_path', ${quoteLiteral(schema)}, ${scope === 'LOCAL'})`] : []),
    ...(timeout > 0 ? [`SET ${scope} statement_timeout = '${timeout}s'`] : []),
  ];
}

function zoneSetting({ id, rules }: TimeZone, scope: Scope): string {
  const set = `SET ${scope} TIME ZONE`;
  if (rules === 0) return `${set} 'UTC'`;
  // PostgreSQL would take the sign in a name such as GMT+5 the other way round.
  if (typeof rules === 'number') return `${set} INTERVAL '${rules} seconds'`;
  // This turns aliases such as US/Pacific into their zones.
  const name = new Intl.DateTimeFormat('en-US', { timeZone: id }).resolvedOptions().timeZone;
  const present = RENAMED_ZONES.get(name);
  if (!present) return `${set} ${quoteLiteral(name)}`;
  return `DO $$BEGIN ${set} '${present}'; EXCEPTION WHEN invalid_parameter_value THEN ${set} '${name}'; END$$`;
}

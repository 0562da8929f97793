import { SqlError } from '../../base/errors/sql-error';
import { sessionTimeZone } from '../../base/settings/definitions/datetime';
import { redact, redactAll } from '../../base/settings/secrets';
import { allSettings, findSetting } from '../../base/settings/table';
import { sortedEntries } from '../../catalog/fields';
import type { CatalogStatement } from '../../catalog/statement';
import type { ListSettingsSyntax, ResetSyntax, SetSyntax, SetTimeZoneSyntax } from '../../parser/syntax/session';
import type { RowsOutcome } from '../../plan/result';
import { textRows } from '../text-rows';

const UNDEFINED = '<undefined>';
const PREFIXED = /^(?:(hivevar|hiveconf):)?(.*)$/s;

/** `SET key = value` and `SET key`. As in Spark, a variable and a setting of one name are the same: the last wins. */
export function set({ key, value }: SetSyntax, { session, settings }: CatalogStatement): RowsOutcome {
  const [, prefix, name] = PREFIXED.exec(key) ?? [];
  const setting = findSetting(name);
  if (value !== undefined && prefix === 'hivevar' && !setting) {
    session.variables.set(name, value);
  } else if (value !== undefined) {
    session.settings.set(name, value);
    session.variables.delete(name);
  }
  const shown = value ?? session.variables.get(name) ?? settings.text(name) ?? setting?.default;
  const shownKey = prefix ? key : (setting?.key ?? key);
  return textRows(['key', 'value'], [[shownKey, shown === undefined ? UNDEFINED : redact(name, shown, settings)]]);
}

export function setTimeZone({ zone }: SetTimeZoneSyntax, statement: CatalogStatement): RowsOutcome {
  return set({ kind: 'set', key: sessionTimeZone.key, value: zone ?? sessionTimeZone.default }, statement);
}

export function listSettings({ verbose }: ListSettingsSyntax, { session, settings }: CatalogStatement): RowsOutcome {
  if (!verbose)
    return textRows(
      ['key', 'value'],
      redactAll(sortedEntries(new Map([...settings.entries(), ...session.variables])), settings),
    );
  const rows = sortedEntries(allSettings.map((setting) => [setting.key, setting])).map(([key, setting]) => {
    const text = settings.text(key);
    return [key, text === undefined ? setting.default : redact(key, text, settings), setting.doc, ''];
  });
  return textRows(['key', 'value', 'meaning', 'Since version'], rows);
}

/** Goes back to what the server was started with. */
export function reset({ key }: ResetSyntax, { session }: CatalogStatement): void {
  if (key === undefined) {
    session.settings.reset();
    session.variables.clear();
    return;
  }
  const [, , name] = PREFIXED.exec(key) ?? [];
  if (findSetting(name)?.server) throw new SqlError('CANNOT_MODIFY_CONFIG', { key });
  session.settings.reset(name);
  session.variables.delete(name);
}

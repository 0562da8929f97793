import { hiveLayoutUsers, showLayout } from '../../base/settings/definitions/catalog';
import type { CommandSyntax } from '../../parser/syntax/statement';
import type { RowsOutcome } from '../../plan/result';
import type { DataStatement } from '../../plan/statement';
import { textColumn, textRows } from '../text-rows';

export function wantsHiveLayout({ settings, session }: DataStatement): boolean {
  if (settings.text(showLayout.key) !== undefined) return settings.get(showLayout) === 'hive';
  return settings
    .get(hiveLayoutUsers)
    .split(',')
    .some((user) => user.trim() !== '' && user.trim() === session.user);
}

/** A command's answer with the columns that HiveServer2 gives it. */
export function inHiveLayout(syntax: CommandSyntax, outcome: RowsOutcome): RowsOutcome {
  const { fields, rows } = outcome;
  const only = (position: number, name: string): RowsOutcome =>
    textColumn(
      name,
      rows.map((row) => row[position] as string),
    );
  switch (syntax.kind) {
    case 'showDatabases':
      return only(0, 'database_name');
    case 'showTables':
    case 'showViews':
      return only(1, 'tab_name');
    case 'showFunctions':
      return only(0, 'tab_name');
    case 'showColumns':
      return only(0, 'field');
    case 'showTableProperties':
      return { ...textRows(['prpt_name', 'prpt_value'], []), rows };
    case 'set':
    case 'listSettings':
      return textColumn(
        'set',
        rows.map(([key, value]) => `${key as string}=${value as string}`),
      );
    case 'describeDatabase': {
      const [, name, comment, location, owner, properties = ''] = rows.map(([, value]) => value as string);
      const header = ['db_name', 'comment', 'location', 'owner_name', 'owner_type', 'parameters'];
      return textRows(header, [[name, comment, location, owner, 'USER', properties]]);
    }
    case 'describeTable': {
      // Tools take the rows for columns, so the sections that repeat some of them are left out.
      const end = rows.findIndex(([, type]) => type === '');
      return syntax.extended || end < 0 ? outcome : { fields, rows: rows.slice(0, end) };
    }
    default:
      return outcome;
  }
}

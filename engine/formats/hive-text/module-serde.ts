import type { Field } from '../../base/types/data-type';
import { STRING, structOf } from '../../base/types/data-type';
import { withoutLengthLimits } from '../../base/types/type-traits';
import type { DataStatement } from '../../plan/statement';
import { fieldName, fieldOf } from '../../sql/physical-type';
import { sql, typed } from '../../sql/sql';
import { ModuleExport } from '../../user-code/module-export';
import type { Format, FormatOptions } from '../format';
import type { OptionReader } from '../format-options';
import type { LineSerDe } from './line-format';
import { lineFormat } from './line-format';

/** Hands each line on as it is. */
class WholeLine implements LineSerDe {
  readonly charset?: string;
  readonly rowParser = () => (record: string) => [record];
  readonly rowFormatter: LineSerDe['rowFormatter'] = () => (row) => row[0] as string;

  constructor(_fields: readonly Field[], options: OptionReader) {
    this.charset = options.text('serialization.encoding');
  }
}

const lines = lineFormat('module', WholeLine);
const LINE_FIELDS = [{ name: 'line', type: STRING }];

const serDeOf = (options: FormatOptions, statement: DataStatement): Promise<ModuleExport> =>
  ModuleExport.open(options.get('module') ?? '', options.get('serialization.lib') ?? '', statement);

/** Text files whose lines a user's SerDe reads and writes. */
export const moduleSerDeFormat: Format = {
  ...lines,

  async read(request, execution) {
    execution.beforeSideEffects();
    const { fields, wanted, options, withFileIndex } = request;
    const { process, name } = (await serDeOf(options, execution.statement)).requireMethod('deserialize', 'read lines');
    const query = await lines.read({ ...request, fields: LINE_FIELDS, wanted: [0] }, execution);
    const type = withoutLengthLimits(structOf(fields));
    const record = execution.lowering.awaited([typed(fieldName(0), STRING)], type, (rows) =>
      process.ask('deserialize', { name, options, type, rows }),
    );
    const carried = withFileIndex ? [sql`file_index`] : [];
    const columns = wanted.map((position) => sql`${fieldOf(sql`record`, position)} AS ${fieldName(position)}`);
    if (columns.length === 0) return sql`SELECT ${[sql`true`, ...carried]} FROM (${query})`;
    const records = sql`SELECT ${[sql`${record} AS record`, ...carried]} FROM (${query})`;
    return sql`SELECT ${[...columns, ...carried]} FROM (${records})`;
  },

  async write(request, execution) {
    const { fields, options, query } = request;
    const { process, name } = (await serDeOf(options, execution.statement)).requireMethod('serialize', 'write lines');
    const columns = fields.map((field, position) => typed(fieldName(position), field.type));
    const line = execution.lowering.awaited(columns, STRING, (rows) =>
      process.ask('serialize', { name, options, type: structOf(fields), rows }),
    );
    const formatted = sql`SELECT ${line} AS ${fieldName(0)} FROM (${query})`;
    await lines.write({ ...request, fields: LINE_FIELDS, query: formatted }, execution);
  },
};

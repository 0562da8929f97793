import type { Field } from '../../base/types/data-type';
import { structOf } from '../../base/types/data-type';
import { withoutLengthLimits } from '../../base/types/type-traits';
import type { Row } from '../../base/types/value';
import { allFieldsOf } from '../../catalog/fields';
import type { FormatOptions } from '../../formats/format';
import { lowerCaseKeys } from '../../formats/format-options';
import type { Relation } from '../../plan/relation';
import type { DataStatement } from '../../plan/statement';
import { ModuleExport } from '../../user-code/module-export';
import { findModule } from '../../user-code/module-process';
import type { TableProvider } from '../provider';
import { invalidDefinition } from '../table-errors';

/** `USING name OPTIONS (module '…')`: rows that an export of the user's module gives. */
export const moduleProvider: TableProvider = {
  claims: ({ options }) => options.has('module'),
  keepsFiles: false,
  open: async (table) =>
    moduleRelation(table.provider ?? '', lowerCaseKeys(table.storage.properties), allFieldsOf(table)),
  async openSource({ provider: name, options }, declared, statement) {
    const source = await exportOf(name, options, statement);
    const fields = declared ?? source.fieldsOf(await source.process.ask('schema', { name, options }));
    return moduleRelation(name, options, fields);
  },
  createAs: ({ table }) => Promise.reject(invalidDefinition(table, "a module's data source cannot be written")),
};

async function exportOf(name: string, options: FormatOptions, statement: DataStatement): Promise<ModuleExport> {
  return (await ModuleExport.open(options.get('module') ?? '', name, statement)).requireMethod('read', 'give rows');
}

function moduleRelation(name: string, options: FormatOptions, fields: readonly Field[]): Relation {
  return {
    description: `${name} ${options.get('module')}`,
    fields,
    hasSideEffects: true,
    async scan(_request, execution) {
      const { process } = await exportOf(name, options, execution.statement);
      const type = withoutLengthLimits(structOf(fields));
      async function* batches(): AsyncGenerator<readonly Row[]> {
        const cursor = await process.ask('open', { name, options, type });
        for (let rows; (rows = await process.ask('fetch', { name, cursor }));) yield rows;
      }
      const types = fields.map((field) => field.type);
      return execution.feed(types, { [Symbol.asyncIterator]: batches });
    },
    version: async (statement) => (await findModule(options.get('module') ?? '', statement)).version,
  };
}

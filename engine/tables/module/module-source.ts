import type { Field } from '../../base/types/data-type';
import { structOf } from '../../base/types/data-type';
import { withoutLengthLimits } from '../../base/types/type-traits';
import type { Row } from '../../base/types/value';
import type { FormatOptions } from '../../formats/format';
import type { Relation } from '../../plan/relation';
import type { DataStatement } from '../../plan/statement';
import { ModuleExport } from '../../user-code/module-export';
import { findModule } from '../../user-code/module-process';

async function sourceOf(name: string, options: FormatOptions, statement: DataStatement): Promise<ModuleExport> {
  return (await ModuleExport.open(options.get('module') ?? '', name, statement)).requireMethod('read', 'give rows');
}

/** What `USING name OPTIONS (module '…')` names. Without declared fields, it has those that the export gives. */
export async function openModuleSource(
  name: string,
  options: FormatOptions,
  declared: readonly Field[] | undefined,
  statement: DataStatement,
): Promise<Relation> {
  const source = await sourceOf(name, options, statement);
  const fields = declared ?? source.fieldsOf(await source.process.ask('schema', { name, options }));
  return moduleRelation(name, options, fields);
}

export function moduleRelation(name: string, options: FormatOptions, fields: readonly Field[]): Relation {
  return {
    description: `${name} ${options.get('module')}`,
    fields,
    async scan(_request, execution) {
      const { process } = await sourceOf(name, options, execution.statement);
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

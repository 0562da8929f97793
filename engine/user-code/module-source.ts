import type { FormatOptions } from '../sources/format';
import type { Relation } from '../sources/relation';
import type { Statement } from '../statement';
import type { Field } from '../types/data-type';
import { structOf } from '../types/data-type';
import { withoutLengthLimits } from '../types/type-traits';
import type { Row } from '../types/value';
import { ModuleExport } from './module-export';
import { findModule } from './module-process';

async function sourceOf(name: string, options: FormatOptions, statement: Statement): Promise<ModuleExport> {
  return (await ModuleExport.open(options.get('module') ?? '', name, statement)).requireMethod('read', 'give rows');
}

/** What `USING name OPTIONS (module '…')` names. Without declared fields, it has those that the export gives. */
export async function openModuleSource(
  name: string,
  options: FormatOptions,
  declared: readonly Field[] | undefined,
  statement: Statement,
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

import { ifValid, SqlError } from '../base/errors/sql-error';
import type { DataType, Field } from '../base/types/data-type';
import { withoutLengthLimits } from '../base/types/type-traits';
import { parseDataType, parseSchema } from '../parser/parse';
import type { DataStatement } from '../plan/statement';
import type { Declaration } from './module-host';
import type { ModuleProcess } from './module-process';
import { openModule } from './module-process';

/** One export of a user's module, as it declares itself. */
export class ModuleExport {
  private constructor(
    readonly process: ModuleProcess,
    readonly name: string,
    readonly declared: Declaration,
  ) {}

  static async open(module: string, name: string, statement: DataStatement): Promise<ModuleExport> {
    const process = await openModule(module, statement);
    return new ModuleExport(process, name, await process.ask('describe', { name }));
  }

  requireMethod(method: Declaration['methods'][number], purpose: string): this {
    if (this.declared.methods.includes(method)) return this;
    throw this.invalid(`needs a method named ${method} to ${purpose}`);
  }

  typeOf(member: string, text: unknown): DataType {
    return withoutLengthLimits(this.#parse(member, text, "a SQL type such as 'array<int>'", parseDataType));
  }

  fieldsOf(text: unknown): Field[] {
    const fields = this.#parse('schema', text, "a schema such as 'name string, age int'", parseSchema);
    return fields.map((field) => ({ ...field, type: withoutLengthLimits(field.type) }));
  }

  invalid(problem: string): SqlError {
    return new SqlError('INVALID_MODULE_EXPORT', { module: this.process.file, name: this.name, problem });
  }

  #parse<T>(member: string, text: unknown, expected: string, parse: (text: string) => T): T {
    const parsed = typeof text === 'string' ? ifValid(() => parse(text)) : undefined;
    if (parsed !== undefined) return parsed;
    throw this.invalid(`needs ${expected} in ${member}${typeof text === 'string' ? `, not '${text}'` : ''}`);
  }
}

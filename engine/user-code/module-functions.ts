import type { DataType } from '../base/types/data-type';
import { arrayOf, DOUBLE, structOf } from '../base/types/data-type';
import { inOrder } from '../plan/arguments';
import type { FunctionDefinition, Operands, Parameters } from '../plan/function-definition';
import { defineAggregate, defineFunction } from '../plan/function-definition';
import type { DataStatement } from '../plan/statement';
import type { Lowering } from '../sql/lowering';
import { structValue } from '../sql/physical-type';
import type { Operand } from '../sql/sql';
import { lambda, sql, typed } from '../sql/sql';
import { described, parametersOfTypes, tableFunctionOf } from './definitions';
import { ModuleExport } from './module-export';

/** A group reaches an aggregate in slices of this many rows, so that JavaScript never holds all of a large one. */
const SLICE_ROWS = 2048;

/** The scalar, aggregate or table function that an export declares. It works until its statement ends. */
export async function loadModuleFunction(
  module: string,
  exported: string,
  name: string,
  statement: DataStatement,
): Promise<FunctionDefinition> {
  const source = await ModuleExport.open(module, exported, statement);
  const { methods, returnType, schema, deterministic } = source.declared;
  const parameters = parametersOfTypes(parameterTypesOf(source));
  const common = {
    ...described(name),
    parameters,
    hasSideEffects: true,
    volatile: !deterministic,
    version: `${source.name} ${source.process.version}`,
  };
  const listed = (operands: Operands<Parameters>): Operand[] => inOrder(parameters, operands as never);
  const rowWise = (operation: 'evaluate' | 'generate', type: DataType): FunctionDefinition =>
    defineFunction({
      ...common,
      returns: () => type,
      duckdb(operands, call) {
        const args = listed(operands);
        const signature = { name: source.name, types: args.map((argument) => argument.type), returns: type };
        return call.awaited(args, type, (rows) => source.process.ask(operation, { ...signature, rows }));
      },
    });

  if (methods.includes('evaluate')) return rowWise('evaluate', source.typeOf('returnType', returnType));
  if (methods.includes('generate'))
    return tableFunctionOf(rowWise('generate', arrayOf(structOf(source.fieldsOf(schema)))));
  if (!methods.includes('update')) throw source.invalid('needs a method named evaluate, update or generate');
  source.requireMethod('initial', 'start each group');
  const type = source.typeOf('returnType', returnType);
  return defineAggregate({
    ...common,
    followsOrder: true,
    returns: () => type,
    duckdb(operands, call) {
      const args = listed(operands);
      const rowType = structOf(args.map((argument) => ({ name: '', type: argument.type })));
      return foldGroup(source, typed(call.aggregate('list', [structValue(args)]), arrayOf(rowType)), args, type, call);
    },
  });
}

function parameterTypesOf(source: ModuleExport): DataType[] | undefined {
  const { parameterTypes } = source.declared;
  if (parameterTypes === undefined) return undefined;
  if (!Array.isArray(parameterTypes)) throw source.invalid("needs a list such as ['string', 'int'] in parameterTypes");
  return parameterTypes.map((text) => source.typeOf('parameterTypes', text));
}

/** The state of a group stays in the module's process. SQL carries a number that stands for it, 0 at first. */
function foldGroup(
  { process, name }: ModuleExport,
  group: Operand,
  args: readonly Operand[],
  returns: DataType,
  lowering: Lowering,
): Operand {
  const types = args.map(({ type }) => type);
  const size = sql`coalesce(len(${group}), 0)`;
  const addSlice = lambda((state, offset) => {
    const start = sql`CAST(${offset} AS BIGINT)`;
    // A plain slice would share the elements of the whole list, and reading it would cost as much as that.
    const positions = sql`generate_series(${start} + 1, least(${start} + ${SLICE_ROWS}, ${size}))`;
    const slice = typed(sql`list_transform(${positions}, ${lambda((row) => sql`${group}[${row}]`)})`, group.type);
    return lowering.awaited([typed(state, DOUBLE), slice], DOUBLE, (rows) =>
      process.ask('update', { name, types, rows }),
    );
  });
  const offsets = sql`CAST(range(0, ${size}, ${SLICE_ROWS}) AS DOUBLE[])`;
  const state = typed(sql`list_reduce(${offsets}, ${addSlice}, CAST(0 AS DOUBLE))`, DOUBLE);
  return lowering.awaited([state], returns, (rows) => process.ask('finish', { name, returns, rows }));
}

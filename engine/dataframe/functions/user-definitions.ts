import { SqlError } from '../../base/errors/sql-error';
import type { DataType, Field } from '../../base/types/data-type';
import { arrayOf, structOf } from '../../base/types/data-type';
import { sessionZone } from '../../base/types/datetime/session-zone';
import type { Value } from '../../base/types/value';
import { collected } from '../../functions/aggregate/collect';
import type { CallLowering } from '../../plan/call-context';
import type { FunctionDefinition, Operands, Parameters } from '../../plan/function-definition';
import { defineAggregate, defineFunction } from '../../plan/function-definition';
import { structValue } from '../../sql/physical-type';
import type { Operand } from '../../sql/sql';
import { typed } from '../../sql/sql';
import { described, parametersOfTypes, tableFunctionOf } from '../../user-code/definitions';
import { invalidArgument, messageOf } from '../../values/arguments';
import { engineType } from '../../values/data-types';
import { decoder } from '../../values/decode';
import { asRow, encoder } from '../../values/encode';
import type { Aggregator, FunctionOptions } from './user-functions';

type Code<Result = unknown> = (...args: never[]) => Result;

const parametersOf = ({ parameterTypes }: FunctionOptions, atLeast?: number): Parameters =>
  parametersOfTypes(parameterTypes?.map(engineType), atLeast);

const inOrder = <T>(args: object): T[] => Object.values(args).flat() as T[];

function checkCode(code: unknown, name: string): void {
  if (typeof code !== 'function') throw invalidArgument(name, 'a function', code);
}

/** Runs a program's code and takes its result, naming the function in any error. */
function guarded(name: string, type: DataType, { settings }: CallLowering): (run: () => unknown) => Value {
  const encode = encoder(type, `the result of ${name}`, sessionZone(settings));
  return (run) => {
    let result: unknown;
    try {
      result = run();
    } catch (cause) {
      throw Object.assign(new SqlError('FAILED_EXECUTE_UDF', { name, cause: messageOf(cause) }), { cause });
    }
    return encode(result);
  };
}

function argumentsDecoder(operands: readonly Operand[]): (values: readonly Value[]) => never[] {
  const decoders = operands.map(({ type }) => decoder(type));
  return (values) => decoders.map((decode, position) => decode(values[position]) as never);
}

export function scalarDefinition(
  name: string,
  code: Code,
  type: DataType,
  options: FunctionOptions,
): FunctionDefinition {
  checkCode(code, name);
  const volatile = options.deterministic === false;
  return defineFunction({
    ...described(name),
    parameters: parametersOf(options),
    volatile,
    returns: () => type,
    duckdb(given: Operands<Parameters>, call) {
      const operands = inOrder<Operand>(given);
      const [decode, run] = [argumentsDecoder(operands), guarded(name, type, call)];
      return call.javascriptWithNulls(operands, type, (...values) => run(() => code(...decode(values))), { volatile });
    },
  });
}

/** DuckDB gathers each group's arguments, and the program's code folds them. */
export function aggregateDefinition<State>(
  name: string,
  aggregator: Aggregator<State, never[]>,
  type: DataType,
  options: FunctionOptions,
): FunctionDefinition {
  checkCode(aggregator?.initial, `${name}.initial`);
  checkCode(aggregator.update, `${name}.update`);
  return defineAggregate({
    ...described(name),
    parameters: parametersOf(options, 1),
    followsOrder: true,
    returns: () => type,
    duckdb(given: Operands<Parameters>, call) {
      const operands = inOrder<Operand>(given);
      const [decode, run] = [argumentsDecoder(operands), guarded(name, type, call)];
      const rowType = structOf(operands.map((operand, position) => ({ name: `arg${position}`, type: operand.type })));
      const group = collected(typed<readonly Value[]>(structValue(operands), rowType), call);
      return call.javascript([group], type, (rows) =>
        run(() => {
          const state = rows.reduce(
            (sofar: State, row) => aggregator.update(sofar, ...decode(row)),
            aggregator.initial(),
          );
          return aggregator.finish ? aggregator.finish(state) : state;
        }),
      );
    },
  });
}

export function tableDefinition(
  name: string,
  code: Code<Iterable<unknown> | null | undefined>,
  fields: readonly Field[],
  options: FunctionOptions,
): FunctionDefinition {
  checkCode(code, name);
  const rowsOf: Code = (...args) => [...(code(...args) ?? [])].map(asRow);
  return tableFunctionOf(scalarDefinition(name, rowsOf, arrayOf(structOf(fields)), options));
}

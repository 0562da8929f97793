import { SqlError } from '../../base/errors/sql-error';
import { builtInFunctions } from '../../functions/registry';
import type { FunctionDefinition } from '../../plan/function-definition';
import type { Session } from '../../runtime/session';
import { invalidArgument } from '../../values/arguments';
import type { Schema, TypeOrName } from '../../values/data-types';
import { engineFields, engineType } from '../../values/data-types';
import type { InputValue } from '../../values/row';
import type { Column, ColumnOrName } from '../column';
import { asColumn, callWith } from '../column';
import { aggregateDefinition, scalarDefinition, tableDefinition } from './user-definitions';

export interface FunctionOptions {
  /** Fixes the number of arguments, and casts them. Without it they arrive in whatever types they have. */
  readonly parameterTypes?: readonly TypeOrName[];
  /** False for a function that may give different results for the same arguments. */
  readonly deterministic?: boolean;
}

/** An aggregate function, as a fold over the rows of a group. */
export interface Aggregator<State, Args extends unknown[]> {
  initial(): State;
  update(state: State, ...args: Args): State;
  /** Without it the state is the result. */
  finish?(state: State): InputValue;
}

/** Calls a program's function on columns. */
export type UserDefinedFunction = (...args: ColumnOrName[]) => Column;

/** `SQLContext.udf`. The code runs on the program's own thread, must not be async, and is given NULL as `null`. */
export class UDFRegistration {
  readonly #session: Session;

  /** @internal */
  constructor(session: Session) {
    this.#session = session;
  }

  register(
    name: string,
    code: (...args: never[]) => InputValue,
    returnType: TypeOrName,
    options: FunctionOptions = {},
  ): UserDefinedFunction {
    return this.#add(scalarDefinition(name, code, engineType(returnType), options));
  }

  registerAggregate<State, Args extends unknown[]>(
    name: string,
    aggregator: Aggregator<State, Args>,
    returnType: TypeOrName,
    options: Pick<FunctionOptions, 'parameterTypes'> = {},
  ): UserDefinedFunction {
    return this.#add(
      aggregateDefinition(name, aggregator as Aggregator<State, unknown[]>, engineType(returnType), options),
    );
  }

  /** A function that makes any number of rows, for a select list, LATERAL VIEW or FROM. */
  registerTable(
    name: string,
    code: (...args: never[]) => Iterable<InputValue> | null | undefined,
    schema: Schema,
    options: FunctionOptions = {},
  ): UserDefinedFunction {
    return this.#add(tableDefinition(name, code, engineFields(schema), options));
  }

  #add(definition: FunctionDefinition): UserDefinedFunction {
    const { name } = definition;
    if (typeof name !== 'string' || name === '') throw invalidArgument('A function', 'a name', name);
    const key = name.toLowerCase();
    if (builtInFunctions.has(key)) throw new SqlError('ROUTINE_ALREADY_EXISTS', { name: [name] });
    this.#session.temporaryFunctions.set(key, { name, className: 'JavaScript', definition });
    return callable(definition);
  }
}

/** @internal */
export function callable(definition: FunctionDefinition): UserDefinedFunction {
  return (...args) => callWith(definition.name, args.map(asColumn), { definition });
}

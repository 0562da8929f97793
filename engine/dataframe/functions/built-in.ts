import { parameterAt } from '../../plan/arguments';
import type { FunctionDefinition } from '../../plan/function-definition';
import { invalidArgument } from '../../values/arguments';
import { DataType } from '../../values/data-types';
import { isRecord } from '../../values/encode';
import { asArgument, asColumn, asValue, callWith, Column } from '../column';
import type { Options } from '../io/options';
import { optionTexts } from '../io/options';
import { NOWHERE } from '../syntax';
import { offeredFunctions, takesValue } from './conventions';
import type { BuiltInFunctions } from './signatures';

/** A builder of calls for each function in the registry. */
export const builtIns = Object.fromEntries(
  [...offeredFunctions].map(([name, definition]) => [
    name,
    (...args: unknown[]) => builtInCall(name, definition, args),
  ]),
) as unknown as BuiltInFunctions;

function builtInCall(name: string, definition: FunctionDefinition, args: readonly unknown[]): Column {
  const given = args.slice(0, args.findLastIndex((argument) => argument !== undefined) + 1);
  const columns = given.map((argument, position) => {
    const found = parameterAt(definition.parameters, position);
    if (typeof argument === 'function') return lambdaOf(argument as (...parameters: Column[]) => unknown);
    if (argument instanceof DataType) return asValue(argument.sql);
    if (found?.[0] === 'options' && isRecord(argument) && !(argument instanceof Column)) {
      return asValue(new Map(optionTexts(argument as Options))).cast('map<string, string>');
    }
    return found && takesValue(definition, ...found) ? asValue(argument) : asArgument(argument);
  });
  return callWith(name, columns);
}

let lastVariable = 0;

/** The function is called once, here, with a column for each parameter that it declares. */
function lambdaOf(build: (...parameters: Column[]) => unknown): Column {
  if (build.length === 0) throw invalidArgument('A lambda', 'at least one parameter', build);
  const parameters = Array.from({ length: build.length }, () => `lambda_variable_${++lastVariable}`);
  const result = build(...parameters.map(asColumn));
  return new Column({ kind: 'lambda', parameters, body: asValue(result).syntax, span: NOWHERE });
}

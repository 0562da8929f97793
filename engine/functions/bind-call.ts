import type { Span } from '../base/errors/sql-error';
import { SqlError } from '../base/errors/sql-error';
import { structOf } from '../base/types/data-type';
import { sqlTypeName } from '../base/types/type-names';
import { sameType } from '../base/types/type-traits';
import { arityOf, byName, inOrder, parameterAt } from '../plan/arguments';
import type { Binder, CallBinding } from '../plan/call-context';
import type { ExpectedType } from '../plan/coercion/coercion';
import type { Expression, Frame, Invocation } from '../plan/expression';
import { foldCasts } from '../plan/fold-casts';
import type { Arguments, FunctionDefinition, Parameters } from '../plan/function-definition';
import type { Parameter } from '../plan/parameters';
import { checkExpansion, checkWidth } from './expansion';

export const WHOLE_PARTITION: Frame = {
  unit: 'rows',
  start: { kind: 'unboundedPreceding' },
  end: { kind: 'unboundedFollowing' },
};

/** Checks and casts the arguments of one call, and gives it its type. An aggregate or window gets its clauses later. */
export function bindCall(
  definition: FunctionDefinition,
  name: string,
  given: readonly Expression[],
  binder: Binder,
  span?: Span,
): Expression {
  const { parameters } = definition;
  checkArity(parameters, name, given.length);
  const written = withDefaults(parameters, given);
  let text = definition.display?.(named(parameters, written), name) ?? callText(name, written);
  const call: CallBinding = {
    ...binder,
    call: (target, args, mode = binder.mode) => binder.call(target, args, mode),
    name,
    text,
    span,
    printAs: (printed) => void (text = printed),
  };

  let args = named(
    parameters,
    written.map((argument, position) => castArgument(parameters, position, argument, call)),
  );
  args = { ...args, ...definition.coerce?.(args, call) };
  const replacement = definition.rewrite?.(args, call);
  if (replacement) {
    checkExpansion(replacement, written, binder.settings);
    return { ...replacement, text, span: span ?? replacement.span };
  }

  const type =
    definition.kind === 'generator' ? structOf(definition.columns(args, call)) : definition.returns?.(args, call);
  if (!type) throw new Error(`${name} was not rewritten, and has no type`);
  checkWidth(type, binder.settings);
  const { mode, settings } = binder;
  const invocation: Invocation = {
    name,
    args: inOrder<Expression>(parameters, args),
    mode,
    settings,
    type,
    text,
    span,
  };
  switch (definition.kind) {
    case 'scalar':
      return { kind: 'call', definition, ...invocation };
    case 'generator':
      return { kind: 'generator', definition, ...invocation };
    case 'aggregate':
      return { kind: 'aggregate', definition, distinct: false, ...invocation };
    case 'window':
      return { kind: 'window', definition, partitionBy: [], orderBy: [], frame: WHOLE_PARTITION, ...invocation };
  }
}

export function callText(name: string, args: readonly Expression[]): string {
  return `${name}(${args.map((argument) => argument.text).join(', ')})`;
}

export const named = (parameters: Parameters, args: readonly Expression[]): Arguments<Parameters> =>
  byName(parameters, args) as Arguments<Parameters>;

export function checkArity(parameters: Parameters, name: string, actual: number): void {
  const [least, most] = arityOf(parameters);
  if (actual >= least && actual <= most) return;
  const expected = most === Infinity ? `at least ${least}` : least === most ? `${least}` : `${least} to ${most}`;
  throw new SqlError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', { name, expected, actual });
}

function withDefaults(parameters: Parameters, given: readonly Expression[]): Expression[] {
  const args = [...given];
  for (const parameter of Object.values(parameters).slice(given.length)) {
    if (!parameter.default) break;
    args.push(parameter.default);
  }
  return args;
}

/** Makes an argument fit its parameter, or says why it does not. */
export function castArgument(
  parameters: Parameters,
  position: number,
  argument: Expression,
  call: Binder & { readonly text: string },
): Expression {
  const [name, parameter] = parameterAt(parameters, position) as [string, Parameter];
  let fitted = argument;
  if (parameter.accepts[0] !== 'any') {
    const type = call.coercion.implicitType(argument.type, parameter.accepts);
    const mustMatch = argument.type.kind === 'void' ? parameter.needsType : parameter.strict;
    if (!type || (mustMatch && !sameType(type, argument.type))) {
      const expected = parameter.accepts.map(expectedTypeName).join(' or ');
      const details = { call: call.text, position: position + 1, expected, actual: sqlTypeName(argument.type) };
      throw new SqlError('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', details);
    }
    fitted = call.cast(argument, type, call.mode);
  }
  if (parameter.constant) fitted = foldCasts(fitted);
  if (parameter.constant === 'required' && fitted.kind !== 'literal') {
    throw new SqlError('DATATYPE_MISMATCH.NON_FOLDABLE_INPUT', { call: call.text, parameter: name });
  }
  return fitted;
}

function expectedTypeName(expected: ExpectedType): string {
  return typeof expected === 'string' ? expected.replaceAll('_', ' ').toUpperCase() : sqlTypeName(expected);
}

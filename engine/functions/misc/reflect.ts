import { SqlError } from '../../base/errors/sql-error';
import { STRING } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import type { Value } from '../../base/types/value';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { any, constantOnly, string, variadic } from '../../plan/parameters';
import { invalidArgument } from '../argument-checks';
import { JAVA_METHODS } from './java-methods';

/** Java's random methods, and the built-in functions that stand for them. */
const RANDOM_METHODS = new Map([
  ['java.util.UUID.randomUUID', 'uuid'],
  ['java.lang.Math.random', 'rand'],
]);

function callOf(method: string, compute: (...values: never[]) => string): ScalarFunction {
  return defineFunction({
    name: method,
    doc: '',
    examples: [],
    parameters: { args: variadic(any) },
    returns: () => STRING,
    duckdb: ({ args }, call) =>
      call.javascriptWithNulls(args, STRING, (...values: Value[]) => {
        if (values.includes(null)) throw invalidArgument('reflect', `${method} cannot take NULL`);
        return compute(...(values as never[]));
      }),
  });
}

export const reflect = defineFunction({
  name: 'reflect',
  aliases: ['java_method'],
  doc: 'The result of a static Java method, as text. The embedded engine has `URLEncoder.encode`, `URLDecoder.decode`, `UUID.randomUUID`, `UUID.fromString` and the usual methods of `Math`. Any other needs a cluster.',
  examples: [["reflect('java.net.URLDecoder', 'decode', 'wax%20moth', 'UTF-8')", 'wax moth']],
  parameters: { className: constantOnly(string), method: constantOnly(string), args: variadic(any) },
  rewrite({ className: owner, method: member, args }, call) {
    const method = [owner, member].map((part) => (part.kind === 'literal' ? part.value : part.text)).join('.');
    const draw = RANDOM_METHODS.get(method);
    if (draw && args.length === 0) return call.cast(call.call(draw, []), STRING);
    const overloads = JAVA_METHODS.get(method);
    if (!overloads && !draw) throw new SqlError('UNSUPPORTED_FEATURE.NEEDS_JVM', { feature: `\`${method}\`` });
    const compute = overloads?.[args.map(({ type }) => type.kind).join()];
    if (compute) return call.call(callOf(method, compute), args);
    const types = args.map(({ type }) => sqlTypeName(type));
    throw new SqlError('DATATYPE_MISMATCH.UNEXPECTED_STATIC_METHOD', { method, types });
  },
});

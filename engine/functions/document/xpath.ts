import type { DataType } from '../../base/types/data-type';
import { arrayOf, BIGINT, BOOLEAN, DOUBLE, FLOAT, INT, SMALLINT, STRING } from '../../base/types/data-type';
import type { Value } from '../../base/types/value';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { constantOnly } from '../../plan/parameters';
import { rememberingLast } from '../datetime/pattern-cache';
import { text } from './parameters';
import type { XPathValue } from './xml';
import { compileXPath, nodeValues } from './xml';

function xpathFunction(
  [name, ...aliases]: readonly string[],
  type: DataType,
  read: (value: XPathValue) => Value,
  doc: string,
  [examplePath, exampleResult]: readonly [path: string, result: string],
): ScalarFunction {
  return defineFunction({
    name,
    aliases,
    doc,
    examples: [[`${name}('<box><jar>4</jar><jar>2.5</jar></box>', '${examplePath}')`, exampleResult]],
    parameters: { xml: text, path: constantOnly(text) },
    returns: () => type,
    duckdb({ xml, path }, call) {
      const compile = rememberingLast((source) => compileXPath(source, read));
      return call.javascript([xml, path], type, (document, source) =>
        document === '' || source === '' ? null : compile(source)(document),
      );
    },
  });
}

/** Java's cast: the fraction is cut off, NaN is 0, and a number out of range is the nearest that fits. */
function whole(value: XPathValue, bits: bigint): bigint {
  const [number, limit] = [Math.trunc(value.numberValue()) || 0, 1n << (bits - 1n)];
  return number >= limit ? limit - 1n : number < -limit ? -limit : BigInt(number);
}

const numberAs = (type: string, otherwise: string): string =>
  `The result of an XPath as ${type}, or ${otherwise} where it is no number.`;

export const xpathFunctions = [
  xpathFunction(
    ['xpath'],
    arrayOf(STRING),
    nodeValues,
    "The values of the nodes that an XPath 1.0 expression selects; an element's is NULL. Namespaces are ignored. Unlike in Spark, entities and attribute lists that a DTD declares are errors.",
    ['box/jar/text()', '["4","2.5"]'],
  ),
  xpathFunction(
    ['xpath_string'],
    STRING,
    (value) => value.stringValue(),
    'The text of the first node that an XPath selects.',
    ['box/jar[2]', '2.5'],
  ),
  xpathFunction(
    ['xpath_boolean'],
    BOOLEAN,
    (value) => value.booleanValue(),
    'Whether an XPath is true, or selects any node.',
    ['box/lid', 'false'],
  ),
  xpathFunction(
    ['xpath_short'],
    SMALLINT,
    (value) => Number(BigInt.asIntN(16, whole(value, 32n))),
    numberAs('a SMALLINT', '0'),
    ['count(//jar)', '2'],
  ),
  xpathFunction(['xpath_int'], INT, (value) => Number(whole(value, 32n)), numberAs('an INT', '0'), ['sum(//jar)', '6']),
  xpathFunction(['xpath_long'], BIGINT, (value) => whole(value, 64n), numberAs('a BIGINT', '0'), ['box/jar', '4']),
  xpathFunction(['xpath_float'], FLOAT, (value) => Math.fround(value.numberValue()), numberAs('a FLOAT', 'NaN'), [
    'box/jar[2]',
    '2.5',
  ]),
  xpathFunction(['xpath_double', 'xpath_number'], DOUBLE, (value) => value.numberValue(), numberAs('a DOUBLE', 'NaN'), [
    'sum(//jar)',
    '6.5',
  ]),
];

import type { DataType } from '../../base/types/data-type';
import * as types from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import type { ScalarFunction } from '../../plan/function-definition';
import { defineFunction } from '../../plan/function-definition';
import { any } from '../../plan/parameters';

function defineCast(type: DataType, argument: string, result: string): ScalarFunction {
  const name = type.kind;
  return defineFunction({
    name,
    doc: `Short for \`CAST(value AS ${sqlTypeName(type)})\`.`,
    examples: [[`${name}(${argument})`, result]],
    parameters: { value: any },
    display: ({ value }) => value.text,
    rewrite: ({ value }, call) => call.explicitCast(value, type),
  });
}

export const castFunctions = [
  defineCast(types.BOOLEAN, "'yes'", 'true'),
  defineCast(types.TINYINT, "'12'", '12'),
  defineCast(types.SMALLINT, '300.9', '300'),
  defineCast(types.INT, "' 42 '", '42'),
  defineCast(types.BIGINT, '1e10', '10000000000'),
  defineCast(types.FLOAT, "'2.5'", '2.5'),
  defineCast(types.DOUBLE, '3', '3.0'),
  defineCast(types.decimalType(10, 0), '7.5', '8'),
  defineCast(types.STRING, '1e7', '1.0E7'),
  defineCast(types.BINARY, "'bee'", 'bee'),
  defineCast(types.DATE, "'2021-3-4'", '2021-03-04'),
  defineCast(types.TIMESTAMP, "'2021-03-04T05:06'", '2021-03-04 05:06:00'),
];

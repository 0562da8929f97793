/** The static methods of the JDK that `reflect` answers with no JVM. */
import { doubleText, floatText } from '../../base/types/numbers/floating';
import { saturate, wrapInteger } from '../../base/types/numbers/integers';
import { excerpt } from '../../formats/text-files/warnings';
import { invalidArgument } from '../argument-checks';
import { decodeForm, encodeForm } from '../document/url';

/** By the kinds of the arguments, such as `int,int`. Each gives its result as Java prints it. */
export type Overloads = Readonly<Record<string, ((...values: never[]) => string) | undefined>>;

const ofDouble = (compute: (x: number) => number): Overloads => ({ double: (x: number) => doubleText(compute(x)) });

const ofTwoDoubles = (compute: (x: number, y: number) => number): Overloads => ({
  'double,double': (x: number, y: number) => doubleText(compute(x, y)),
});

const ofFloating = (compute: (x: number) => number): Overloads => ({
  ...ofDouble(compute),
  float: (x: number) => floatText(compute(x)),
});

function ofTwoIntegers(compute: (x: bigint, y: bigint) => bigint): Overloads {
  return {
    'int,int': (x: number, y: number) => String(wrapInteger(compute(BigInt(x), BigInt(y)), 'int')),
    'bigint,bigint': (x: bigint, y: bigint) => String(wrapInteger(compute(x, y), 'bigint')),
  };
}

function extreme(pick: (x: number, y: number) => number): Overloads {
  const takesFirst = (x: bigint, y: bigint): boolean => pick(Number(x - y), 0) !== 0;
  return {
    ...ofTwoIntegers((x, y) => (takesFirst(x, y) ? x : y)),
    ...ofTwoDoubles(pick),
    'float,float': (x: number, y: number) => floatText(pick(x, y)),
  };
}

function flooring(result: (x: bigint, y: bigint, remainder: bigint) => bigint): Overloads {
  const compute = (x: bigint, y: bigint): bigint => {
    if (y === 0n) throw invalidArgument('reflect', 'the divisor is zero');
    return result(x, y, ((x % y) + y) % y);
  };
  return {
    ...ofTwoIntegers(compute),
    'bigint,int': (x: bigint, y: number) => String(wrapInteger(compute(x, BigInt(y)), 'bigint')),
  };
}

/** Java takes five groups of any length, and keeps the low digits of each. */
function normalUuid(text: string): string {
  const groups = /^(?=.{0,36}$)\+?([\da-f]+)-\+?([\da-f]+)-\+?([\da-f]+)-\+?([\da-f]+)-\+?([\da-f]+)$/i
    .exec(text)
    ?.slice(1);
  if (!groups || groups.some((group) => BigInt(`0x${group}`) >= 2n ** 63n))
    throw invalidArgument('reflect', `'${excerpt(text)}' is not a UUID`);
  return [8, 4, 4, 4, 12]
    .map((width, index) => groups[index].toLowerCase().padStart(width, '0').slice(-width))
    .join('-');
}

const SAME_IN_JAVASCRIPT = [
  ...(['ceil', 'floor', 'sqrt', 'cbrt', 'exp', 'expm1', 'log', 'log10', 'log1p'] as const),
  ...(['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh'] as const),
];

const MATH: Readonly<Record<string, Overloads>> = {
  ...Object.fromEntries(SAME_IN_JAVASCRIPT.map((name) => [name, ofDouble(Math[name])])),
  abs: {
    ...ofFloating(Math.abs),
    int: (x: number) => String(Math.abs(x) | 0),
    bigint: (x: bigint) => String(wrapInteger(x < 0n ? -x : x, 'bigint')),
  },
  round: {
    double: (x: number) => String(saturate(Math.round(x), 'bigint')),
    float: (x: number) => String(saturate(Math.round(x), 'int')),
  },
  rint: ofDouble((x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x))),
  signum: ofFloating(Math.sign),
  toDegrees: ofDouble((x) => x * (180 / Math.PI)),
  toRadians: ofDouble((x) => x * (Math.PI / 180)),
  pow: ofTwoDoubles(Math.pow),
  atan2: ofTwoDoubles(Math.atan2),
  hypot: ofTwoDoubles(Math.hypot),
  max: extreme(Math.max),
  min: extreme(Math.min),
  floorMod: flooring((_x, _y, remainder) => remainder),
  floorDiv: flooring((x, y, remainder) => (x - remainder) / y),
};

/** By class and method. */
export const JAVA_METHODS: ReadonlyMap<string, Overloads> = new Map([
  ['java.net.URLDecoder.decode', { string: decodeForm, 'string,string': decodeForm }],
  ['java.net.URLEncoder.encode', { string: encodeForm, 'string,string': encodeForm }],
  ['java.util.UUID.fromString', { string: normalUuid }],
  ...Object.entries(MATH).map(([name, overloads]): [string, Overloads] => [`java.lang.Math.${name}`, overloads]),
]);

import type { GivenRelation, Narrowed } from '../analyzer/given-syntax';
import type { Attribute } from '../analyzer/scope';
import type { Span } from '../base/errors/sql-error';
import { UTC } from '../base/types/datetime/time-zone';
import { literalAt } from '../parser/expressions/nodes';
import { parseName } from '../parser/parse';
import type { ObjectNameSyntax } from '../parser/syntax/clauses';
import type { LiteralSyntax, NameSyntax, StarSyntax } from '../parser/syntax/expression';
import { invalidArgument, parsed } from '../values/arguments';
import { encoder } from '../values/encode';
import { typeOfValue } from '../values/infer';

/** The position of syntax that a program built, which lies in no text. */
export const NOWHERE: Span = { start: Infinity, end: Infinity };

export function literalOf(value: unknown): LiteralSyntax {
  const type = typeOfValue(value, 'a literal');
  return literalAt(encoder(type, 'a literal', UTC)(value), type, NOWHERE);
}

const NAME_PART = /(?:`((?:[^`]|``)*)`|([^.`]+))(?:\.(?!$)|$)/gy;

/** As in Spark, only dots and backticks are special in a column's name, so `unit price` needs no quotes. */
export function columnName(text: string): NameSyntax | StarSyntax {
  const matches = typeof text === 'string' ? [...text.matchAll(NAME_PART)] : [];
  if (matches.length === 0 || matches.map(([whole]) => whole).join('') !== text) {
    throw invalidArgument('A column', 'a name such as a, a.b or `a.b`', text);
  }
  const parts = matches.map(([, quoted, plain]) => plain ?? quoted.replaceAll('``', '`'));
  return matches.at(-1)?.[2] === '*'
    ? { kind: 'star', qualifier: parts.slice(0, -1), span: NOWHERE }
    : { kind: 'name', parts, span: NOWHERE };
}

/** Exactly this column, even where another has its name. */
export function nameOfAttribute(attribute: Attribute): Narrowed<NameSyntax> {
  return { kind: 'name', parts: [attribute.name], among: () => [attribute], span: NOWHERE };
}

export const tableName = (text: string): ObjectNameSyntax => ({ parts: parsed(text, parseName), span: NOWHERE });

export function givenRelation(resolve: GivenRelation['resolve']): GivenRelation {
  return { kind: 'given', resolve, span: NOWHERE };
}

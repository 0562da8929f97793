import { SqlError } from '../base/errors/sql-error';
import { giveWay } from '../base/give-way';
import type { Constant, Constants } from '../parser/constants';
import { parseInStretches, parseQuery } from '../parser/parse';
import type { ExpressionSyntax } from '../parser/syntax/expression';
import type { QuerySyntax } from '../parser/syntax/query';
import type { StatementSyntax } from '../parser/syntax/statement';
import { isConstant } from '../plan/expression-tree';
import { evaluate } from './constants';
import { rootContext } from './context';
import { resolveExpression } from './expressions/resolve-expression';
import { scopeOver } from './scope';
import type { AnalyzerStatement } from './statement';

export function readStatement(text: string, statement: AnalyzerStatement): Promise<StatementSyntax> {
  const pause = (): Promise<void> => giveWay(statement.signal);
  return withConstants(statement, (constants) =>
    parseInStretches(text, statement.settings, pause, undefined, constants),
  );
}

export function readQuery(text: string, statement: AnalyzerStatement): Promise<QuerySyntax> {
  return withConstants(statement, (constants) => parseQuery(text, statement.settings, constants));
}

/** Computes for the parser what stands in `IDENTIFIER(…)` and `OPTIONS (…)`. */
async function withConstants<Syntax>(
  statement: AnalyzerStatement,
  parse: (constants: Constants) => Syntax | Promise<Syntax>,
): Promise<Syntax> {
  const constants: Constants = { known: new Map(), wanted: [] };
  for (;;) {
    try {
      const syntax = await parse(constants);
      if (constants.wanted.length === 0) return syntax;
    } catch (error) {
      // What stood in for a value may be to blame.
      if (constants.wanted.length === 0) throw error;
    }
    for (const { start, syntax } of constants.wanted.splice(0))
      constants.known.set(start, await valueOf(syntax, statement));
  }
}

async function valueOf(syntax: ExpressionSyntax, statement: AnalyzerStatement): Promise<Constant> {
  const expression = await resolveExpression(syntax, scopeOver([], rootContext(statement))).catch((error: unknown) => {
    if (error instanceof SqlError && error.condition.startsWith('UNRESOLVED_COLUMN')) return undefined;
    throw error;
  });
  if (expression && isConstant(expression)) return evaluate(expression, statement);
  throw new SqlError('NOT_A_CONSTANT_STRING.NOT_CONSTANT', {}, syntax.span);
}

import { SqlError } from '../base/errors/sql-error';
import { yieldToEventLoop } from '../base/time-slice';
import type { Constant, Constants } from '../parser/constants';
import { parseInTimeSlices, parseQuery } from '../parser/parse';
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
  const pause = (): Promise<void> => yieldToEventLoop(statement.signal);
  return withConstants(statement, (constants) =>
    parseInTimeSlices(text, statement.settings, pause, undefined, constants),
  );
}

export function readQuery(text: string, statement: AnalyzerStatement): Promise<QuerySyntax> {
  return withConstants(statement, (constants) => parseQuery(text, statement.settings, constants));
}

/** Parses, computes the expressions that the parser needs for `IDENTIFIER(…)` and `OPTIONS (…)`, and parses again. */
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
      // The error may come from a placeholder for a value that is not known yet.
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

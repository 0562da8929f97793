import { SqlError } from '../base/errors/sql-error';
import type { ExpressionSyntax } from '../parser/syntax/expression';
import type { QuerySyntax } from '../parser/syntax/query';
import type { Literal } from '../plan/expression';
import { isConstant } from '../plan/expression-tree';
import type { Plan } from '../plan/plan';
import { evaluate } from './constants';
import type { AnalysisOptions } from './context';
import { rootContext } from './context';
import { resolveExpression } from './expressions/resolve-expression';
import { bindInputFiles } from './input-files';
import { resolveQuery } from './queries/resolve-query';
import { mayLackFileMetadata } from './relations/file-metadata';
import { resolveTable } from './relations/tables';
import { scopeOver } from './scope';
import type { AnalyzerStatement } from './statement';

export async function analyzeQuery(
  syntax: QuerySyntax,
  statement: AnalyzerStatement,
  options?: AnalysisOptions,
): Promise<Plan> {
  const context = rootContext(statement, options);
  const { plan } = await resolveQuery(syntax, context).catch((error: unknown) => {
    if (!mayLackFileMetadata(error)) throw error;
    return resolveQuery(syntax, rootContext(statement, { ...context.options, offersFileMetadata: true }));
  });
  return bindInputFiles(plan);
}

/** The plan of `SELECT * FROM name`. */
export async function analyzeTableName(name: readonly string[], statement: AnalyzerStatement): Promise<Plan> {
  return (await resolveTable(name, rootContext(statement))).plan;
}

/** The value of an expression that needs no row. */
export async function analyzeConstant(syntax: ExpressionSyntax, statement: AnalyzerStatement): Promise<Literal> {
  const expression = await resolveExpression(syntax, scopeOver([], rootContext(statement)));
  if (!isConstant(expression)) throw new SqlError('NOT_A_CONSTANT', { expression: expression.text }, syntax.span);
  return evaluate(expression, statement);
}

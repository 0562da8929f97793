import { analyzeQuery } from '../../analyzer/analyze';
import type { AnalysisOptions } from '../../analyzer/context';
import type { ConditionName } from '../../base/errors/catalogue';
import { SqlError } from '../../base/errors/sql-error';
import { engineChoice, maxEmbeddedInput } from '../../base/settings/definitions/cluster';
import type { QuerySyntax } from '../../parser/syntax/query';
import type { Plan } from '../../plan/plan';
import { scanOf } from '../../plan/plan';
import type { OwnAnalysis } from '../spark-query';
import type { SparkQuery } from '../spark-query';
import type { RoutedStatement } from '../statement';
import { inputsOfPlan } from './inputs';
import { mayUseSpark, noteEngine, requireCluster } from './require-cluster';

/** Where a query is to run. There is a reason only where there was a choice. */
export type Route =
  { readonly plan: Plan; readonly reason?: string } | { readonly spark: SparkQuery; readonly reason: string };

/** The errors by which analysis finds that only Spark can run a query. */
const NEEDS: Partial<Record<ConditionName, string>> = {
  UNSUPPORTED_FILE_SYSTEM: 'it reads another file system',
  UNSUPPORTED_SERDE: 'it uses a Java SerDe',
  CANNOT_LOAD_FUNCTION_CLASS: 'it calls a Java function',
  'UNSUPPORTED_FEATURE.NEEDS_JVM': 'it calls a Java method',
};

/** Chooses the engine for a query of the statement's own text, and makes the query ready for it. */
export async function routeQuery(syntax: QuerySyntax, statement: RoutedStatement): Promise<Route> {
  const { origin, cluster, settings } = statement;
  const choice = settings.get(engineChoice);
  if (origin && choice === 'spark') requireCluster(statement);
  if (!origin || !cluster) return { plan: await analyzeQuery(syntax, statement) };

  const here = (plan: Plan, reason: string): Route => {
    noteEngine(statement, 'embedded', reason);
    return { plan, reason };
  };
  const there = async (analysis: OwnAnalysis, reason: string): Promise<Route> => {
    noteEngine(statement, 'spark', reason);
    const { SparkQuery } = await import('../spark-query');
    return { spark: await SparkQuery.prepare(syntax, origin.text, statement, analysis), reason };
  };
  const chosen = `${engineChoice.key} is ${choice}`;
  if (choice === 'embedded') return here(await analyzeQuery(syntax, statement), chosen);

  let plan: Plan;
  try {
    plan = await analyzeQuery(syntax, statement);
  } catch (error) {
    const need = needOf(error);
    if (!(error instanceof SqlError) || statement.signal.aborted || (choice === 'auto' && !need)) throw error;
    statement.noteRestart('routing');
    return there(need ? {} : { failure: error }, choice === 'spark' ? chosen : (need as string));
  }
  const { bytes, need, pruned } = await inputsOfPlan(plan, statement);
  const reason = choice === 'spark' ? chosen : need;
  if (reason) return there({ plan, pruned }, reason);

  const size = `its input of ${sizeText(bytes)}`;
  if (bytes <= settings.get(maxEmbeddedInput)) return here(plan, `${size} is within ${maxEmbeddedInput.key}`);
  return there({ plan, pruned }, `${size} is over ${maxEmbeddedInput.key}`).catch((error) => {
    if (!(error instanceof SqlError) || error.condition !== 'UNSUPPORTED_FEATURE.ON_SPARK') throw error;
    statement.noteRestart('routing');
    return here(plan, `it uses something that only this engine has, although ${size} is large`);
  });
}

/** A plan that gives the query's rows, on whichever engine computes them. */
export async function planQuery(syntax: QuerySyntax, statement: RoutedStatement): Promise<Plan> {
  const route = await routeQuery(syntax, statement);
  return 'plan' in route ? route.plan : planOfSparkQuery(route.spark);
}

/** A plan with the query's columns, for a command that reads no rows. Spark is asked only where Skep cannot tell. */
export async function analyzeAnywhere(
  syntax: QuerySyntax,
  statement: RoutedStatement,
  options?: AnalysisOptions,
): Promise<Plan> {
  try {
    return await analyzeQuery(syntax, statement, options);
  } catch (error) {
    if (!needOf(error) || !statement.origin || !mayUseSpark(statement)) throw error;
    const { SparkQuery } = await import('../spark-query');
    return planOfSparkQuery(await SparkQuery.prepare(syntax, statement.origin.text, statement, {}, options));
  }
}

const needOf = (error: unknown): string | undefined =>
  error instanceof SqlError ? NEEDS[error.condition as ConditionName] : undefined;

async function planOfSparkQuery(query: SparkQuery): Promise<Plan> {
  const { SparkQueryRelation } = await import('../spark-relation');
  return scanOf(new SparkQueryRelation(query, await query.fields()));
}

function sizeText(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log2(bytes || 1) / 10));
  return power === 0 ? `${bytes} bytes` : `${(bytes / 1024 ** power).toFixed(1)} ${'KMGT'[power - 1]}iB`;
}

import { SqlError } from '../../base/errors/sql-error';
import { STRING } from '../../base/types/data-type';
import type { QuerySyntax } from '../../parser/syntax/query';
import type { ExplainSyntax, StatementSyntax } from '../../parser/syntax/statement';
import type { Step } from '../../plan/describe-plan';
import { describePlan, heading } from '../../plan/describe-plan';
import { Estimates } from '../../plan/estimate';
import type { RowsOutcome } from '../../plan/result';
import type { Route } from '../../spark/routing/route-query';
import { routeQuery } from '../../spark/routing/route-query';
import type { RoutedStatement } from '../../spark/statement';

/** Shows a statement's plan without running it. As in Spark, a statement that cannot be planned shows why. */
export async function explain(
  { mode, statement: syntax }: ExplainSyntax,
  statement: RoutedStatement,
): Promise<RowsOutcome> {
  let text: string;
  try {
    const routes: Route[] = [];
    const root = await describeStatement(syntax, statement, routes);
    const isAllSparks = syntax.kind === 'query' && 'spark' in routes[0];
    const sections = isAllSparks
      ? []
      : [layOut(mode === 'cost' ? await withRows(root, new Estimates(statement)) : root, mode)];
    for (const route of routes) {
      if ('spark' in route) sections.push((await route.spark.explain(mode)).trimEnd());
      if (route.reason)
        sections.push(`== Engine ==\n${'spark' in route ? 'spark' : 'embedded'}, because ${route.reason}`);
    }
    text = sections.join('\n\n');
  } catch (error) {
    if (!(error instanceof SqlError) || statement.signal.aborted) throw error;
    text = `== Error ==\n${error.message}`;
  }
  return { fields: [{ name: 'plan', type: STRING }], rows: [[`${text}\n`]] };
}

async function describeStatement(syntax: StatementSyntax, statement: RoutedStatement, routes: Route[]): Promise<Step> {
  const describe = async (query: QuerySyntax): Promise<Step> => {
    const route = await routeQuery(query, statement);
    routes.push(route);
    return 'plan' in route ? describePlan(route.plan, statement) : heading('Query on Spark');
  };
  if (syntax.kind === 'query') return describe(syntax.query);
  const inputs: Step[] = [];
  if (syntax.kind === 'multiInsert')
    for (const insert of syntax.inserts) inputs.push(await describeStatement(insert, statement, routes));
  else if (
    (syntax.kind === 'insert' || syntax.kind === 'insertDirectory' || syntax.kind === 'createTable') &&
    syntax.query
  ) {
    inputs.push(await describe(syntax.query));
  }
  const target = syntax.kind === 'insert' ? ` into ${syntax.table.parts.join('.')}` : '';
  return heading(`Execute ${syntax.kind}${target}`, ...inputs);
}

async function withRows(step: Step, estimates: Estimates): Promise<Step> {
  const inputs: Step[] = [];
  for (const input of step.inputs) inputs.push(await withRows(input, estimates));
  const rows = step.plan && (await estimates.rowsOf(step.plan));
  if (rows === undefined) return { ...step, inputs };
  return {
    ...step,
    inputs,
    title: `${step.title}, Statistics(rowCount=${rows > 0 ? Math.max(1, Math.round(rows)) : 0})`,
  };
}

function layOut(root: Step, mode: ExplainSyntax['mode']): string {
  const detailLines = (step: Step): string[] => [...step.details].map(([label, value]) => `${label}: ${value}`);
  const physical = `== Physical Plan ==\n${tree(root, (step) => [step.title, ...detailLines(step)])}`;
  switch (mode) {
    case 'simple':
    case 'cost':
    case 'codegen':
      return physical;
    case 'extended': {
      const analyzed = tree(root, (step) => [step.title, ...(step.output ? [`Output: ${step.output}`] : [])]);
      return `== Analyzed Logical Plan ==\n${analyzed}\n\n${physical}`;
    }
    case 'formatted': {
      const steps = inputsFirst(root);
      const outline = tree(root, (step) => [`${step.title.split(' ', 1)[0]} (${steps.indexOf(step) + 1})`]);
      const details = steps.map((step, index) =>
        [`(${index + 1}) ${step.title}`, `Output: [${step.output}]`, ...detailLines(step)].join('\n'),
      );
      return [`== Physical Plan ==\n${outline}`, ...details].join('\n\n');
    }
  }
}

const inputsFirst = (step: Step): Step[] => [...step.inputs.flatMap(inputsFirst), step];

/** Draws steps as Spark does. `linesOf` gives a step's title and then its details. */
function tree(step: Step, linesOf: (step: Step) => string[], branch = '', indent = ''): string {
  const [title, ...details] = linesOf(step);
  const inputs = step.inputs.map((input, index) => {
    const isLast = index === step.inputs.length - 1;
    return tree(input, linesOf, indent + (isLast ? '+- ' : ':- '), indent + (isLast ? '   ' : ':  '));
  });
  return [branch + title, ...details.map((detail) => `${indent}     ${detail}`), ...inputs].join('\n');
}

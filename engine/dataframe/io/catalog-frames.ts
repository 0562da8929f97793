import { analyzeConstant, analyzeQuery } from '../../analyzer/analyze';
import type { Context } from '../../analyzer/context';
import { resolveQuery } from '../../analyzer/queries/resolve-query';
import { readStatement } from '../../analyzer/read-text';
import { resolveTable } from '../../analyzer/relations/tables';
import { presentError } from '../../base/errors/present';
import type { SessionState } from '../../catalog/statement';
import type { Expression } from '../../plan/expression';
import type { RowsOutcome } from '../../plan/result';
import type { RunningStatement } from '../../runtime/running-statement';
import { substituteVariables } from '../../runtime/variables';
import type { Column } from '../column';
import { Frame } from '../frame';
import { runToRows } from '../runner';
import { tableName } from '../syntax';
import { fedRelation, relationFrame } from './local-data';

/** Captures what names mean now. A DataFrame keeps this, so that it can replace the view that it reads. */
function currentNames(session: SessionState): Pick<Context, 'database' | 'temporaryViews'> {
  return { database: session.currentDatabase, temporaryViews: new Map(session.temporaryViews) };
}

export function tableFrame(name: string, session: SessionState): Frame {
  const { parts } = tableName(name);
  const names = currentNames(session);
  return new Frame((context) => resolveTable(parts, { ...context, ...names }));
}

export function rowsFrame({ fields, rows }: RowsOutcome): Frame {
  return relationFrame(async () =>
    fedRelation('local data', fields, async function* () {
      yield rows;
    }),
  );
}

/** A command runs at once, and gives its answer. A query is only checked. */
export async function sqlFrame(
  source: string,
  values: readonly (readonly [string | number, Column])[],
  statement: RunningStatement,
): Promise<Frame> {
  const parameters = new Map<string | number, Expression>();
  for (const [key, { syntax }] of values) parameters.set(key, await analyzeConstant(syntax, statement));
  const names = currentNames(statement.session);
  const text = substituteVariables(source, statement);
  const present = (error: unknown): never => {
    throw presentError(error, text);
  };
  try {
    const syntax = await readStatement(text, statement.with({ parameters }));
    if (syntax.kind !== 'query') return rowsFrame(await runToRows(syntax, statement.with({ parameters })));
    const frame = new Frame((context) =>
      resolveQuery(syntax.query, { ...context, ...names, options: { ...context.options, parameters } }).catch(present),
    );
    await analyzeQuery(frame.query, statement);
    return frame;
  } catch (error) {
    return present(error);
  }
}

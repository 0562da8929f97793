import { createHash } from 'node:crypto';
import type { Settings } from '../base/settings/settings';
import { findSetting } from '../base/settings/table';
import type { FunctionDefinition } from './function-definition';
import type { CommonTable, Plan } from './plan';
import { nodesOf } from './plan-tree';
import type { Relation } from './relation';
import type { DataStatement } from './statement';

/**
 * A digest of all that a plan's rows depend on: its shape, the settings, and the name and version of each file.
 * Comparing it at every use catches each cause of staleness at once, other processes and other tools included.
 */
export async function planVersion(plan: Plan, statement: DataStatement): Promise<string> {
  const digest = createHash('sha256')
    .update(shapeOf(plan))
    .update(JSON.stringify(meaningful(statement.settings)));
  for (const node of nodesOf(plan)) {
    if (node.kind === 'scan') digest.update(`\0${(await node.relation.version?.(statement)) ?? ''}`);
  }
  return digest.digest('hex');
}

/** Equal for two analyses of one query, though each makes columns with new ids. */
function shapeOf(plan: Plan): string {
  const ids = new Map<unknown, number>();
  const renumber = (id: unknown): number | undefined => (ids.has(id) ? ids : ids.set(id, ids.size)).get(id);
  return JSON.stringify(plan, (member, value: unknown) => {
    switch (member) {
      case 'id':
        return typeof value === 'number' ? renumber(value) : value;
      case 'table':
        return renumber((value as CommonTable).id);
      case 'relation':
        return [(value as Relation).description, (value as Relation).fields];
      case 'definition':
        return [(value as FunctionDefinition).name, (value as FunctionDefinition).version];
      case 'settings':
        return meaningful(value as Settings);
      default:
        return typeof value === 'bigint' ? String(value) : value;
    }
  });
}

/** The settings that can change a value. */
function meaningful(settings: Settings): [string, string][] {
  return [...settings.entries()].filter(([key]) => {
    const setting = findSetting(key);
    return setting && key.startsWith('spark.sql.') && !setting.sparkOnly && !setting.server;
  });
}

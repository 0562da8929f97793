import type { DataFrame } from '../../cli/library/index.main';
import { SQLContext } from '../../cli/library/index.main';
import { makeTemporaryFolder, removeFolder } from '../support/folders';

/** One context in UTC, on an empty folder, for the tests of a file. */
export function useContext(ready: (context: SQLContext, folder: string) => void | Promise<void>): void {
  let context: SQLContext;
  let folder: string;
  beforeAll(async () => {
    folder = makeTemporaryFolder();
    context = await SQLContext.open({ folder, settings: { 'spark.sql.session.timeZone': 'UTC' } });
    await ready(context, folder);
  });
  afterAll(async () => {
    await context.close();
    removeFolder(folder);
  });
}

/** The names of the columns, and then the rows in their order, each as text. */
export async function ordered(frame: DataFrame | Promise<DataFrame>): Promise<string[]> {
  const given = await frame;
  return [(await given.columns()).join(), ...(await given.collect()).map((row) => row.toString().slice(1, -1))];
}

export async function sorted(frame: DataFrame | Promise<DataFrame>): Promise<string[]> {
  const [header, ...rows] = await ordered(frame);
  return [header, ...rows.sort()];
}

/** The condition with which some work fails, at once or later. */
export async function failureOf(work: () => unknown): Promise<unknown> {
  try {
    await work();
  } catch (error) {
    return (error as { condition?: string }).condition ?? error;
  }
  return 'no failure';
}

export function staffOf(context: SQLContext): DataFrame {
  return context.createDataFrame([
    { id: 1, name: 'Ines', team: 'hive', pay: 50, boss: null },
    { id: 2, name: 'Omar', team: 'hive', pay: 30, boss: 1 },
    { id: 3, name: 'Wen', team: 'shop', pay: 40, boss: 1 },
    { id: 4, name: 'Tove', team: 'shop', pay: null, boss: 3 },
  ]);
}

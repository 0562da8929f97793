import * as arrow from 'apache-arrow';
import type { StructType } from '../../base/types/data-type';
import type { Row } from '../../base/types/value';
import type { Relation } from '../../plan/relation';
import { readingOf } from '../../values/from-arrow';
import { fedRelation } from './local-data';

const BATCH_ROWS = 2048;

export function arrowRelation(table: arrow.Table): Relation {
  const { type, cells } = readingOf(new arrow.Struct(table.schema.fields));
  return fedRelation('arrow table', (type as StructType).fields, async function* () {
    for (const { data, numRows } of table.batches) {
      const rowAt = cells(data);
      for (let start = 0; start < numRows; start += BATCH_ROWS) {
        yield Array.from({ length: Math.min(BATCH_ROWS, numRows - start) }, (_, row) => rowAt(start + row) as Row);
      }
    }
  });
}

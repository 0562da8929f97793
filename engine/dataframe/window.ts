import type { FrameBoundSyntax, WindowSpecificationSyntax } from '../parser/syntax/expression';
import { invalidArgument } from '../values/arguments';
import type { ColumnOrName } from './column';
import { asColumn } from './column';
import { literalOf, NOWHERE } from './syntax';

/** The rows that a window function sees. `Window` is the empty one, from which others are made. */
export class WindowSpec {
  /** @internal */
  readonly syntax: WindowSpecificationSyntax;

  readonly unboundedPreceding: number = -Infinity;
  readonly currentRow: number = 0;
  readonly unboundedFollowing: number = Infinity;

  /** @internal */
  constructor(syntax: WindowSpecificationSyntax) {
    this.syntax = syntax;
  }

  partitionBy(...columns: ColumnOrName[]): WindowSpec {
    return new WindowSpec({ ...this.syntax, partitionBy: columns.map((column) => asColumn(column).syntax) });
  }

  orderBy(...columns: ColumnOrName[]): WindowSpec {
    return new WindowSpec({ ...this.syntax, orderBy: columns.map((column) => asColumn(column).sortItem) });
  }

  /** Offsets in rows: -1 is the row before, and 0 the row itself. */
  rowsBetween(start: number, end: number): WindowSpec {
    return new WindowSpec({ ...this.syntax, frame: { unit: 'rows', start: boundAt(start), end: boundAt(end) } });
  }

  /** Offsets from the row's value of the ordering key. */
  rangeBetween(start: number, end: number): WindowSpec {
    return new WindowSpec({ ...this.syntax, frame: { unit: 'range', start: boundAt(start), end: boundAt(end) } });
  }
}

export const Window: WindowSpec = new WindowSpec({
  kind: 'specification',
  partitionBy: [],
  orderBy: [],
  span: NOWHERE,
});

function boundAt(offset: number): FrameBoundSyntax {
  if (typeof offset !== 'number' || Number.isNaN(offset)) throw invalidArgument("A frame's bound", 'a number', offset);
  if (offset === 0) return { kind: 'currentRow' };
  if (offset <= Number.MIN_SAFE_INTEGER) return { kind: 'unboundedPreceding' };
  if (offset >= Number.MAX_SAFE_INTEGER) return { kind: 'unboundedFollowing' };
  return { kind: offset < 0 ? 'preceding' : 'following', offset: literalOf(Math.abs(offset)) };
}

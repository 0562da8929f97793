import type { TOperationHandle } from '../../thrift-idl/generated/TCLIService_types';
import { TFetchOrientation, TOperationState } from '../../thrift-idl/generated/TCLIService_types';
import { int64 } from '../../thrift-idl/int64';
import type { Response } from '../../thrift-idl/messages';
import type { Connection } from './connection';
import { ServerError } from './connection';
import type { Cell, Column } from './decode';
import { decodeColumn, decodeRows } from './decode';

const FETCH_ROWS = 10_000;
const FETCH_LOG = 1;
const UNFINISHED = [TOperationState.INITIALIZED_STATE, TOperationState.PENDING_STATE, TOperationState.RUNNING_STATE];

export interface Answer {
  readonly columns: readonly Column[];
  readonly rows: readonly Cell[][];
}

/** A statement or a catalog call on a server. */
export class RemoteOperation {
  constructor(
    private readonly connection: Connection,
    readonly operationHandle: TOperationHandle,
  ) {}

  status(getProgressUpdate?: boolean): Promise<Response<'GetOperationStatus'>> {
    return this.connection.call('GetOperationStatus', { operationHandle: this.operationHandle, getProgressUpdate });
  }

  /** Waits for the operation, and throws unless it succeeds. */
  async finish(onProgress?: (fraction: number | undefined) => void): Promise<void> {
    for (;;) {
      const status = await this.status(onProgress && true);
      const { operationState: state = TOperationState.UKNOWN_STATE, errorMessage, sqlState } = status;
      onProgress?.(status.progressUpdateResponse?.progressedPercentage);
      if (state === TOperationState.FINISHED_STATE) return;
      if (!UNFINISHED.includes(state)) throw new ServerError(errorMessage ?? TOperationState[state], sqlState);
    }
  }

  async columns(): Promise<Column[]> {
    return (await this.connection.call('GetResultSetMetadata', this)).schema?.columns.map(decodeColumn) ?? [];
  }

  async fetch(maxRows = FETCH_ROWS, orientation = TFetchOrientation.FETCH_NEXT, fetchType = 0): Promise<Cell[][]> {
    const request = { operationHandle: this.operationHandle, orientation, maxRows: int64(maxRows), fetchType };
    return decodeRows((await this.connection.call('FetchResults', request)).results);
  }

  /** The rows that are left, a fetch at a time. */
  async *pages(): AsyncGenerator<Cell[][]> {
    for (let page = await this.fetch(); page.length > 0; page = await this.fetch()) yield page;
  }

  /** The lines of its log that have not been read yet. */
  async log(orientation = TFetchOrientation.FETCH_NEXT): Promise<string[]> {
    return (await this.fetch(FETCH_ROWS, orientation, FETCH_LOG)).map(([line]) => String(line));
  }

  /** Waits for it, reads all of its rows, and closes it. */
  async answer(): Promise<Answer> {
    try {
      await this.finish();
      const columns = await this.columns();
      const pages: Cell[][][] = [];
      for await (const page of this.pages()) pages.push(page);
      return { columns, rows: pages.flat() };
    } finally {
      await this.close();
    }
  }

  async cancel(): Promise<void> {
    await this.connection.call('CancelOperation', this);
  }

  async close(): Promise<void> {
    await this.connection.call('CloseOperation', this);
  }
}

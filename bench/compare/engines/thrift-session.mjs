import { Thrift } from 'thrift';
import { loadTypeScript } from '../../../scripts/load-typescript.mjs';
import { Client } from '../../support/project.mjs';

const { encodeRequest, MessageReader } = loadTypeScript('thrift-idl/messages.ts');
const { decodeRows } = loadTypeScript('cli/client/decode.ts');
const { int64 } = loadTypeScript('thrift-idl/int64.ts');

const { BOOL, BYTE, DOUBLE, I16, I32, I64, LIST, STOP, STRING, STRUCT } = Thrift.Type;
const WIDTHS = { [BOOL]: 1, [BYTE]: 1, [I16]: 2, [I32]: 4, [I64]: 8, [DOUBLE]: 8 };
const FETCH_ROWS = 10_000;
/** Past the field headers of the result, its status and the code. */
const STATUS_CODE_OFFSET = 9;

const literal = (text) => `'${text.replace(/['\\]/g, '\\$&')}'`;
const decoded = (reply) => new MessageReader(reply).response('FetchResults');

/** A loop of its own, which V8 compiles once, since the client shares the cores with the server that is timed. */
function skipStrings(view, start, count) {
  let at = start;
  for (let left = count; left > 0; left--) at += 4 + view.getInt32(at);
  return at;
}

/** Steps over every value of a reply to FetchResults, and gives the length of its last list, which is a column's. */
function countRows(reply) {
  const start = 12 + reply.readInt32BE(4);
  const view = new DataView(reply.buffer, reply.byteOffset, reply.length);
  let at = start;
  let rows = 0;
  const skip = (type) => {
    if (type === STRUCT) {
      for (let field = reply[at++]; field !== STOP; field = reply[at++]) {
        at += 2;
        skip(field);
      }
    } else if (type === LIST) {
      const [element, count] = [reply[at], reply.readInt32BE(at + 1)];
      at += 5;
      rows = count;
      if (element === STRING) at = skipStrings(view, at, count);
      else if (element === STRUCT) for (let left = count; left > 0; left--) skip(STRUCT);
      else at += count * WIDTHS[element];
    } else at += type === STRING ? 4 + reply.readInt32BE(at) : WIDTHS[type];
  };
  skip(STRUCT);
  if (at !== reply.length) throw new Error('A reply to FetchResults is malformed.');
  // The status comes first. An error's has a list of its own, and no row set follows.
  return rows > 0 && reply.readInt32BE(start + STATUS_CODE_OFFSET) === 0 ? rows : 0;
}

/** Makes the calls that a JDBC driver would, over SASL. */
export class ThriftSession {
  constructor(client) {
    this.client = client;
  }

  static async open(port) {
    return new ThriftSession(await Client.open({ host: '127.0.0.1', port, user: 'bench' }));
  }

  async query(sql) {
    const operation = await this.client.execute(sql);
    await operation.finish();
    await operation.columns();
    const replies = [];
    await this.#fetchAll(operation, (reply) => replies.push(reply));
    return { rows: () => replies.flatMap((reply) => decodeRows(decoded(reply).results)) };
  }

  /** Counts the rows of a result, and keeps none. */
  async drain(statement) {
    return this.#fetchAll(await this.client.start('ExecuteStatement', { statement }));
  }

  /** Leaves the replies undecoded, which would time the client instead of the server. */
  async #fetchAll(operation, onReply) {
    const { operationHandle } = operation;
    const request = encodeRequest('FetchResults', 0, { operationHandle, orientation: 0, maxRows: int64(FETCH_ROWS) });
    for (let total = 0; ;) {
      const reply = await this.client.connection.channel.exchange(request);
      const rows = countRows(reply);
      if (rows === 0) {
        const { errorMessage } = decoded(reply).status;
        if (errorMessage) throw new Error(errorMessage);
        await operation.close();
        return total;
      }
      total += rows;
      onReply?.(reply);
    }
  }

  /** A table is a Parquet `file`, or `columns` and a `folder` of Hive text. */
  async useTables(database, tables) {
    await this.query(`CREATE DATABASE IF NOT EXISTS ${database}`);
    await this.query(`USE ${database}`);
    for (const { name, file, columns, folder } of tables) {
      const format = file ? 'USING parquet' : `(${columns}) STORED AS TEXTFILE`;
      await this.query(`CREATE TABLE IF NOT EXISTS ${name} ${format} LOCATION ${literal(file ?? folder)}`);
    }
  }

  close() {
    return this.client.close();
  }
}

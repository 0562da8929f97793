import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import type { Socket } from 'node:net';
import { connect } from 'node:net';
import type { RemoteOperation } from '../../../cli/client/remote-operation';
import { TFetchOrientation } from '../../../thrift-idl/generated/TCLIService_types';
import { int64 } from '../../../thrift-idl/int64';
import { encodeRequest } from '../../../thrift-idl/messages';
import { ENDLESS, eventually } from '../../support/server-checks';
import { journalRows } from '../support/leftovers';
import type { Fault, Scene } from './scene';
import { STREAM } from './scene';

const OPTIONS = {
  'hive.server2.session.check.interval': '50ms',
  'skep.result.firstBufferSize': '64k',
  'skep.scheduler.maxRunningStatements': '2',
};

/** Asks for far more rows than the network's buffers hold, and reads only the first bytes. */
async function stall({ server }: Scene, { operationHandle }: RemoteOperation): Promise<Socket> {
  const socket = connect(server.port, 'localhost').on('error', () => undefined);
  const request = { operationHandle, orientation: TFetchOrientation.FETCH_NEXT, maxRows: int64(20_000), fetchType: 0 };
  for (let sequence = 1; sequence <= 1000; sequence++)
    socket.write(Buffer.concat(encodeRequest('FetchResults', sequence, request)));
  await once(socket, 'readable');
  return socket;
}

/** More clients stall than statements may run. Others work meanwhile, and the idle timeout frees what the stalled hold. */
export const stalledClients: Fault = {
  options: { settings: { ...OPTIONS, 'hive.server2.idle.operation.timeout': '4s' } },
  async act(scene) {
    const stalled: [RemoteOperation, Socket][] = [];
    while (stalled.length < 4) {
      const operation = await (await scene.server.connect()).execute(STREAM);
      await operation.finish();
      stalled.push([operation, await stall(scene, operation)]);
    }
    await scene.reset();
    await scene.expectIntact();
    await eventually(() => assert.deepEqual(journalRows(scene.folder), []));
    for (const [operation, socket] of stalled) {
      await scene.expectRefusal(operation.fetch(), /OPERATION_NOT_FOUND/);
      socket.destroy();
    }
  },
};

/** One client goes in the middle of a reply, and one in the middle of a write. */
export const droppedClients: Fault = {
  options: {
    settings: {
      ...OPTIONS,
      'skep.server.disconnected.statementTimeout': '1ms',
      'skep.server.disconnected.sessionTimeout': '1ms',
    },
  },
  async act(scene) {
    const [reader, writer] = [await scene.server.connect(), await scene.server.connect()];
    const operation = await reader.execute(STREAM);
    await operation.finish();
    const socket = await stall(scene, operation);
    await scene.reset();
    assert.equal(readdirSync(scene.at('warehouse/t/p=a')).length, 2);
    await writer.execute(`INSERT OVERWRITE t PARTITION (p = 'a') ${ENDLESS}`);
    await eventually(() => assert.equal(readdirSync(scene.at('warehouse/t')).length, 3));

    socket.resetAndDestroy();
    for (const { connection } of [reader, writer]) connection.close();
    await eventually(() => assert.deepEqual(journalRows(scene.folder), []));
    assert.equal(readdirSync(scene.at('warehouse/t/p=a')).length, 1);
  },
};

// Sail's Spark Connect server, driven by PySpark's client. Results arrive as Arrow, and are decoded off the clock.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { freePort, pythonPackages, serverEnvironment } from '../../support/project.mjs';
import { ProcessGroup } from './process-group.mjs';

const CLIENT = fileURLToPath(new URL('sail_client.py', import.meta.url));

const install = () => pythonPackages('pysail==0.7.2', 'pyspark-client==4.1.1');

export const sail = {
  title: 'Sail',
  parts: ['tpch'],
  install,
  async start({ folder }) {
    const [programs, port, env] = [await install(), await freePort(), serverEnvironment(folder)];
    const args = ['spark', 'server', '--ip', '127.0.0.1', '--port', String(port)];
    const group = new ProcessGroup(path.join(programs, 'sail'), args, { folder, env });
    await group.whenReady(async () => {
      const socket = connect(port, '127.0.0.1');
      await once(socket, 'connect');
      socket.destroy();
    });

    const stdio = ['pipe', 'pipe', 'inherit'];
    const client = spawn(path.join(programs, 'python'), [CLIENT, `sc://127.0.0.1:${port}`], { env, stdio });
    const replies = createInterface(client.stdout)[Symbol.asyncIterator]();
    const ask = async (request) => {
      client.stdin.write(`${JSON.stringify(request)}\n`);
      const { done, value } = await replies.next();
      const { error, rows } = done ? { error: "Sail's client has ended." } : JSON.parse(value);
      if (error) throw new Error(error);
      return rows;
    };
    const session = {
      async query(sql) {
        await ask({ sql });
        return { rows: () => ask({}) };
      },
      async useTables(_database, tables) {
        for (const table of tables) await ask(table);
      },
    };
    const stop = () => {
      client.kill();
      return group.stop();
    };
    return { session, stop };
  },
};

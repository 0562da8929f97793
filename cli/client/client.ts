import type { TOperationHandle, TSessionHandle } from '../../thrift-idl/generated/TCLIService_types';
import { TProtocolVersion } from '../../thrift-idl/generated/TCLIService_types';
import type { Method, Request, Response } from '../../thrift-idl/messages';
import type { Endpoint } from './channel';
import { Connection } from './connection';
import type { Answer } from './remote-operation';
import { RemoteOperation } from './remote-operation';

/** The calls that open an operation. */
type OpeningMethod = { [M in Method]: 'operationHandle' extends keyof Response<M> ? M : never }[Method];

export interface ClientOptions extends Endpoint {
  readonly protocol?: TProtocolVersion;
  readonly configuration?: Record<string, string>;
}

/** A session on any server that speaks TCLIService: Skep, Spark or Hive. */
export class Client {
  constructor(
    readonly connection: Connection,
    readonly sessionHandle: TSessionHandle,
  ) {}

  static async open(options: ClientOptions): Promise<Client> {
    const connection = await Connection.open(options);
    try {
      const { sessionHandle } = await connection.call('OpenSession', {
        client_protocol: options.protocol ?? TProtocolVersion.HIVE_CLI_SERVICE_PROTOCOL_V10,
        username: options.user,
        configuration: options.configuration,
      });
      if (!sessionHandle) throw new Error('The server opened no session.');
      return new Client(connection, sessionHandle);
    } catch (error) {
      connection.close();
      throw error;
    }
  }

  async start<M extends OpeningMethod>(method: M, fields: Omit<Request<M>, 'sessionHandle'>): Promise<RemoteOperation> {
    const response = await this.connection.call(method, { ...fields, sessionHandle: this.sessionHandle } as Request<M>);
    return new RemoteOperation(this.connection, (response as { operationHandle: TOperationHandle }).operationHandle);
  }

  /** Starts a statement, and does not wait for it. */
  execute(statement: string): Promise<RemoteOperation> {
    return this.start('ExecuteStatement', { statement, runAsync: true });
  }

  async query(statement: string): Promise<Answer> {
    return (await this.execute(statement)).answer();
  }

  async close(): Promise<void> {
    try {
      await this.connection.call('CloseSession', this);
    } finally {
      this.connection.close();
    }
  }
}

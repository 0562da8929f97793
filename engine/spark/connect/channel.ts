import type { CallOptions, ClientReadableStream, ServiceError } from '@grpc/grpc-js';
import { Client, credentials, Metadata } from '@grpc/grpc-js';
import type { SqlError } from '../../base/errors/sql-error';
import type { ConnectAddress } from '../../base/settings/spark-master';
import { errorOfStatus } from './failures';
import type { Method } from './protocol';

/** The gRPC connection to a Spark Connect server, which all sessions share. It reconnects by itself. */
export class Channel {
  readonly #client: Client;
  readonly #headers = new Metadata();

  constructor(readonly address: ConnectAddress) {
    const security = address.usesTls ? credentials.createSsl() : credentials.createInsecure();
    this.#client = new Client(address.authority, security, {
      'grpc.max_receive_message_length': -1,
      // An error's text travels in the trailers.
      'grpc.max_metadata_size': 2 ** 20,
      'grpc.initial_reconnect_backoff_ms': 100,
      'grpc.max_reconnect_backoff_ms': 1000,
      'grpc.enable_http_proxy': 0,
    });
    for (const [name, value] of address.headers) this.#headers.set(name, value);
  }

  /** Sends the requests, of which most methods take one, and resolves with the one response. */
  call<Response>(
    method: Method,
    requests: Iterable<object>,
    signal?: AbortSignal,
    options: CallOptions = {},
  ): Promise<Response> {
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      const { path, requestSerialize, responseDeserialize } = method;
      const cancel = (): void => call.cancel();
      const settle = (error: ServiceError | null, response?: object): void => {
        signal?.removeEventListener('abort', cancel);
        if (error) reject(signal?.aborted ? signal.reason : this.failure(error));
        else resolve(response as Response);
      };
      const call = this.#client.makeClientStreamRequest(
        path,
        requestSerialize,
        responseDeserialize,
        this.#headers,
        options,
        settle,
      );
      signal?.addEventListener('abort', cancel);
      for (const request of requests) call.write(request);
      call.end();
    });
  }

  /** The responses come only as fast as they are read. */
  stream({ path, requestSerialize, responseDeserialize }: Method, request: object): ClientReadableStream<object> {
    return this.#client.makeServerStreamRequest(path, requestSerialize, responseDeserialize, request, this.#headers);
  }

  failure(error: Pick<ServiceError, 'code' | 'details'>): SqlError {
    return errorOfStatus(error, this.address.authority);
  }

  close(): void {
    this.#client.close();
  }
}

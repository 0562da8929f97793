import { once } from 'node:events';
import type { AddressInfo, Socket } from 'node:net';
import { connect, createServer } from 'node:net';

/** Stands between Skep and a service on loopback, and can make the service vanish at any packet. */
export class Relay {
  /** How many have come, in either direction, since the last `failAt`. */
  packets = 0;
  #failing = Infinity;
  readonly #sockets = new Set<Socket>();
  readonly #server = createServer((socket) => this.#serve(socket));

  private constructor(private readonly target: number) {}

  static async open(target: number): Promise<Relay> {
    const relay = new Relay(target);
    await once(relay.#server.listen(0, '127.0.0.1'), 'listening');
    return relay;
  }

  get port(): number {
    return (this.#server.address() as AddressInfo).port;
  }

  /** That packet is lost with every connection, and no new one works until this is called again. */
  failAt(packet: number): void {
    [this.packets, this.#failing] = [0, packet];
  }

  close(): void {
    this.#server.close();
    this.#dropAll();
  }

  #serve(near: Socket): void {
    const far = connect(this.target, '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      this.#sockets.add(from.setNoDelay(true));
      from.on('data', (packet) => (++this.packets < this.#failing ? to.write(packet) : this.#dropAll()));
      from.on('error', () => undefined).on('close', () => this.#sockets.delete(from) && to.end());
    }
  }

  #dropAll(): void {
    for (const socket of this.#sockets) socket.destroy();
  }
}

/**
 * Lets engines work one at a time, in rotation. A shared machine's speed drifts by half within minutes, so only times
 * that are taken close together make a ratio. A waiting server is frozen, or its compiler and collector would run on.
 */
export class Turns {
  #last = Promise.resolve();

  /** Runs the work in the server's turns. It ends one by awaiting the function that it is given. */
  async take(server, work) {
    let end = await this.#begin(server);
    try {
      return await work(async () => {
        end();
        end = await this.#begin(server);
      });
    } finally {
      end();
    }
  }

  async #begin(server) {
    const before = this.#last;
    let release;
    this.#last = new Promise((resolve) => (release = resolve));
    await before;
    server.thaw?.();
    return () => {
      server.freeze?.();
      release();
    };
  }
}

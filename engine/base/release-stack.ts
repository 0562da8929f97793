export type Release = () => void | Promise<void>;

/** Resources to free together, newest first, since a later one may depend on an earlier one. */
export class ReleaseStack {
  readonly #releases: Release[] = [];

  push(release: Release): void {
    this.#releases.push(release);
  }

  /** Runs each release once. With `onError` a failure is reported and the rest still run. Without it, it is thrown. */
  async releaseAll(onError?: (error: unknown) => void): Promise<void> {
    for (let release = this.#releases.pop(); release; release = this.#releases.pop()) {
      try {
        await release();
      } catch (error) {
        if (!onError) throw error;
        onError(error);
      }
    }
  }
}

/** The running parts of a node, which stop together: on request, or when one of them fails. */
export class Lifetime {
  readonly #closers: (() => unknown)[] = [];
  #stopping: Promise<void> | undefined;
  #failure: { readonly error: unknown } | undefined;
  #end: () => void = () => {};

  /** Settles once everything has stopped, and rejects with the failure that caused it, if any. */
  readonly stopped: Promise<void> = new Promise((resolve, reject) => {
    this.#end = () => (this.#failure ? reject(this.#failure.error) : resolve());
  });

  constructor() {
    // The failure is for whoever waits; nobody has to.
    this.stopped.catch(() => {});
  }

  /** Parts close in the reverse order of these calls. */
  onStop(close: () => unknown): void {
    this.#closers.push(close);
  }

  readonly fail = (error: unknown): void => {
    this.#failure ??= { error };
    void this.stop();
  };

  readonly stop = (): Promise<void> => {
    this.#stopping ??= this.#closeAll();
    return this.#stopping;
  };

  async #closeAll(): Promise<void> {
    // Lets the part that failed finish its own step first.
    await Promise.resolve();
    for (let close = this.#closers.pop(); close; close = this.#closers.pop()) {
      try {
        await close();
      } catch (error) {
        this.#failure ??= { error };
      }
    }
    this.#end();
  }
}

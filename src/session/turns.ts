/** Actions of one kind, such as choosing a source. Each gets a signal, and the next one aborts it. */
export class Turns {
  #reserved = 0;
  #taken = 0;
  #controller: AbortController | undefined;

  take(): AbortSignal {
    return this.reserve()();
  }

  /**
   * For an action whose kind is known only later, as a dropped file's is. It keeps its place in the order, and
   * the function returned takes the turn: that signal is aborted from the start if a later action has had one.
   */
  reserve(): () => AbortSignal {
    const place = ++this.#reserved;
    return () => {
      if (place < this.#taken) return AbortSignal.abort();
      this.#taken = place;
      this.#controller?.abort();
      this.#controller = new AbortController();
      return this.#controller.signal;
    };
  }
}

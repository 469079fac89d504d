export const MAX_STEPS = 200;

/** Undo and redo over immutable values. It is immutable too: each method returns the history that results. */
export class History<T> {
  /** Both lists have the step nearest to the present last. */
  constructor(
    readonly present: T,
    readonly past: readonly T[] = [],
    readonly future: readonly T[] = [],
  ) {}

  commit(value: T): History<T> {
    return value === this.present ? this : new History(value, [...this.past.slice(1 - MAX_STEPS), this.present]);
  }

  undo(): History<T> {
    const { present, past, future } = this;
    return past.length === 0 ? this : new History(past[past.length - 1], past.slice(0, -1), [...future, present]);
  }

  redo(): History<T> {
    const { present, past, future } = this;
    return future.length === 0 ? this : new History(future[future.length - 1], [...past, present], future.slice(0, -1));
  }

  map<U>(change: (value: T) => U): History<U> {
    return new History(change(this.present), this.past.map(change), this.future.map(change));
  }
}

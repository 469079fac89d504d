const MAX_STEPS = 200;

/** Undo and redo over immutable values. Any number of previews make one step when they are committed. */
export class History<T> {
  #present: T;
  #committed: T;
  #past: T[] = [];
  #future: T[] = [];

  constructor(value: T) {
    this.#present = this.#committed = value;
  }

  get present(): T {
    return this.#present;
  }

  get isPreviewing(): boolean {
    return this.#present !== this.#committed;
  }

  get canUndo(): boolean {
    return this.#past.length > 0 || this.isPreviewing;
  }

  get canRedo(): boolean {
    return this.#future.length > 0 && !this.isPreviewing;
  }

  preview(value: T): void {
    this.#present = value;
  }

  commit(value: T = this.#present): void {
    this.#present = value;
    if (value === this.#committed) return;
    this.#past = [...this.#past.slice(1 - MAX_STEPS), this.#committed];
    this.#future = [];
    this.#committed = value;
  }

  undo(): void {
    this.#step('undo');
  }

  redo(): void {
    this.#step('redo');
  }

  #step(direction: 'undo' | 'redo'): void {
    this.commit();
    const [from, to] = direction === 'undo' ? [this.#past, this.#future] : [this.#future, this.#past];
    const value = from.pop();
    if (value === undefined) return;
    to.push(this.#present);
    this.#present = this.#committed = value;
  }
}

/** Remembers what was made from a text. The texts may come from messages, so it starts afresh when it is full. */
export class BoundedCache<T> {
  private readonly values = new Map<string, T>();

  constructor(
    private readonly make: (text: string) => T,
    private readonly capacity = 512,
  ) {}

  get(text: string): T {
    let value = this.values.get(text);
    if (value === undefined) {
      // A slice would keep the whole of its message alive.
      const copy = JSON.parse(JSON.stringify(text)) as string;
      value = this.make(copy);
      if (this.values.size >= this.capacity) this.values.clear();
      this.values.set(copy, value);
    }
    return value;
  }
}

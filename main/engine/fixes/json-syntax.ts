/** Where the values of a JSON text stand. The tree does not tell: it has no node for an array. */
export interface Value {
  readonly from: number;
  to: number;
  /** Set for an object and for an array. */
  readonly entries?: Entry[];
}

/** A member of an object or an item of an array. */
export interface Entry {
  /** The start of its key, or without one of its value. The element that it becomes starts there too. */
  readonly from: number;
  readonly key: string | undefined;
  readonly value: Value;
  readonly container: Value | undefined;
}

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\]]|[^\s,:{}[\]]+/g;

/** Every entry of a well-formed text, by `from`. The outermost value is an entry without a container. */
export function entriesOf(text: string): Map<number, Entry> {
  const entries = new Map<number, Entry>();
  const open: Value[] = [];
  let key: RegExpExecArray | undefined;
  for (const token of text.matchAll(TOKEN)) {
    const { 0: written, index } = token;
    const container = open.at(-1);
    if (container && (written === "}" || written === "]")) {
      container.to = index + 1;
      open.pop();
    } else if (container && text[container.from] === "{" && !key) key = token;
    else {
      const opens = written === "{" || written === "[";
      const value = { from: index, to: index + written.length, entries: opens ? [] : undefined };
      const entry = { from: key?.index ?? index, key: key && (JSON.parse(key[0]) as string), value, container };
      container?.entries?.push(entry);
      entries.set(entry.from, entry);
      if (opens) open.push(value);
      key = undefined;
    }
  }
  return entries;
}

import type { XNode } from "../../engine/tree/node.js";
import type { Source } from "../../engine/tree/source.js";

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** What a request gives the rules. */
export interface Received {
  readonly message: XNode;
  readonly decisionId?: string;
  /** Where an offset of the message is in the caller's body. */
  readonly positionOf: (offset: number) => Position;
}

/** A message that is put together from parts of a body, and knows where each came from. */
export class Excerpt {
  private readonly texts: string[] = [];
  private length = 0;
  private readonly starts: number[] = [];
  private readonly parts: { readonly origin: number; readonly isCopy: boolean }[] = [];

  constructor(readonly body: Source) {}

  /** Joined rather than added up, since a parser reads a flat string faster. */
  get text(): string {
    return this.texts.join("");
  }

  copy(from: number, to: number): void {
    this.append(this.body.text.slice(from, to), from, true);
  }

  /** Adds text that the body does not have. It counts as standing at `origin`. */
  insert(text: string, origin: number): void {
    this.append(text, origin, false);
  }

  readonly positionOf = (offset: number): Position => {
    let low = 0;
    for (let high = this.starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    const { origin, isCopy } = this.parts[low];
    return this.body.place(isCopy ? origin + offset - this.starts[low] : origin);
  };

  private append(text: string, origin: number, isCopy: boolean): void {
    this.starts.push(this.length);
    this.parts.push({ origin, isCopy });
    this.texts.push(text);
    this.length += text.length;
  }
}

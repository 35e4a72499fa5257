import type { XNode } from "../tree/node.js";

/** The properties of a decimal format that differ from the defaults, by their standard names: `grouping-separator`. */
export type DecimalFormat = Readonly<Record<string, string>>;

/** What a function may need to know about the place where it is called. */
export interface Statics {
  /** By prefix. The prefix "" gives the default namespace of elements and types. */
  readonly namespaces: ReadonlyMap<string, string>;
  readonly baseUri: string | undefined;
  /** XPath 1.0's conversions and comparisons. */
  readonly xpath1: boolean;
  /** By `nameKey`. The unnamed one has the key "". */
  readonly decimalFormats?: ReadonlyMap<string, DecimalFormat>;
}

/** Files, by resolved URI. Each throws an `XPathError` that says why one cannot be had. */
export interface Resources {
  /** The same node for the same URI. */
  document(uri: string): XNode;
  text(uri: string, encoding: string | undefined): string;
}

let runCount = 0;

/** One evaluation, or one validation of a message, during which the time and the files stand still. */
export class Run {
  readonly id = ++runCount;
  /** Milliseconds since 1970. */
  now = Date.now();
  /** The implicit time zone, in minutes east of UTC. */
  timezone = 0 - new Date(this.now).getTimezoneOffset();
  /** Receives what `fn:trace` and `xsl:message` say. */
  trace: ((text: string) => void) | undefined = undefined;
  /** Values that hold for the whole run, each under the object that works it out. */
  readonly memo = new Map<object, unknown>();

  constructor(readonly resources: Resources) {}
}

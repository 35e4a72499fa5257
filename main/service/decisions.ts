/** What the routes need of the rulesets. Only plain values cross it, since the rules run on other threads. */
import type { Problem } from "../engine/problem.js";

/** What a URL names, once it is decoded. A missing version means the newest. */
export interface Address {
  readonly app: string;
  readonly ruleset: string;
  readonly version?: string;
}

/** A ruleset that compiles, or the last one at that place that did. */
export interface Deployed extends Address {
  readonly file: string;
  /** Changes whenever the rules that are served do. */
  readonly generation: number;
}

export interface DecisionRequest {
  /** It has its buffer to itself, which is moved to another thread. */
  readonly body: Uint8Array<ArrayBuffer>;
  /** From the `Content-Type`, if it names one. */
  readonly charset?: string;
  readonly format: "json" | "xml" | "soap";
  /** By default the answer is in the request's format. */
  readonly wantsSvrl: boolean;
  readonly phase?: string;
}

export interface DescriptionRequest {
  readonly kind: "openapi" | "wsdl" | "json" | "xml";
  /** The URL at which callers execute this ruleset. */
  readonly endpoint: string;
  readonly needsLogin: boolean;
}

export interface Answer {
  readonly contentType: string;
  readonly body: string;
  /** For the log. */
  readonly decisionId?: string;
  /** The code of the decision's first warning, for the log and a header. */
  readonly warning?: string;
}

/** An answer in UTF-8, which can pass between threads without being copied. */
export interface EncodedAnswer extends Omit<Answer, "body"> {
  readonly body: Uint8Array<ArrayBuffer>;
}

/** Why a request gets no answer. Its text goes to the caller, and may quote the message, so only the code is logged. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly details: readonly Pick<Problem, "line" | "column" | "code" | "text">[] = [],
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super(message);
  }
}

/** Each call that takes a ruleset rejects with a `Refusal`. */
export interface Decisions {
  find(address: Address): Deployed | undefined;
  list(): readonly Deployed[];
  decide(ruleset: Deployed, request: DecisionRequest): Promise<EncodedAnswer>;
  describe(ruleset: Deployed, request: DescriptionRequest): Promise<EncodedAnswer>;
  /** Finishes what is in flight. */
  close(): Promise<void>;
}

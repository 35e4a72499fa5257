import type { GestureResult, NodeRef, Problem } from "../../main/authoring/protocol.js";
import type { SentenceToken } from "../../main/authoring/sentences/colours.js";
import type { SentenceCompletion } from "../../main/authoring/sentences/complete.js";
import type { SentenceProblem } from "../../main/authoring/sentences/syntax.js";

/** A text as the vocabulary reads it. */
export interface MarkedText {
  readonly text: string;
  readonly tokens: readonly SentenceToken[];
  readonly problems: readonly SentenceProblem[];
}

export interface StoredSentence extends MarkedText {
  readonly pattern: NodeRef;
  readonly isRunning: boolean;
  /** `stale`: the sentence now gives other rules than those stored. `out-of-step`: those were edited by hand. */
  readonly state: "in-step" | "stale" | "out-of-step";
}

export interface SentenceSheet {
  readonly hasVocabulary: boolean;
  /** Why the attached model cannot be used. */
  readonly problems: readonly Problem[];
  /** The parameters that the rules use. */
  readonly signature: readonly { readonly name: string; readonly wording: string; readonly type: string }[];
  readonly sentences: readonly StoredSentence[];
}

export type SentenceEdit =
  | { readonly kind: "add"; readonly text: string; readonly after?: NodeRef }
  /** It leaves alone rules that are out of step. */
  | { readonly kind: "set"; readonly pattern: NodeRef; readonly text: string }
  /** Overwrites what was edited by hand. */
  | { readonly kind: "regenerate"; readonly pattern: NodeRef };

export interface SentencesApi {
  sentences(rules: string): Promise<SentenceSheet | null>;
  /** A later call drops an earlier one, which then gives `null`. */
  markSentence(rules: string, text: string): Promise<MarkedText | null>;
  /** A later call drops an earlier one, which then gives `null`. */
  continueSentence(rules: string, text: string, offset: number): Promise<SentenceCompletion | null>;
  editSentence(rules: string, edit: SentenceEdit): Promise<GestureResult>;
}

export const SENTENCES_METHODS = [
  "sentences",
  "markSentence",
  "continueSentence",
  "editSentence",
] as const satisfies readonly (keyof SentencesApi)[];

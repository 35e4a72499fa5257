import type { GestureResult } from "../../main/authoring/protocol.js";
import type { Entry, Overview, VocabularyChange } from "../../main/authoring/vocabulary/protocol.js";

export interface VocabularyAnswer extends Overview {
  /** Names the entries as they are now. */
  readonly stamp: string;
  /** Absent if the caller holds those of this stamp. */
  readonly entries?: readonly Entry[];
}

export interface VocabularyApi {
  /** `held` is the stamp of the entries that the caller has. With `null`, it wants none. */
  vocabulary(rules: string, held: string | null): Promise<VocabularyAnswer | null>;
  /**
   * A value that changes whenever the attached model does, or `null` if there is none that can be used.
   * Until the next call, a change to a file of the model sends `file-changed` for that model's folder.
   */
  watchModel(rules: string): Promise<{ readonly file: string; readonly edition: string } | null>;
  /** Works out the edits. It changes nothing: the window applies them. */
  changeVocabulary(rules: string, change: VocabularyChange): Promise<GestureResult>;
  /** The same for a model that is named by its path. */
  attachModel(rules: string, model: string): Promise<GestureResult>;
}

export const VOCABULARY_METHODS = [
  "vocabulary",
  "watchModel",
  "changeVocabulary",
  "attachModel",
] as const satisfies readonly (keyof VocabularyApi)[];

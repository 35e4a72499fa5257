/** A text file of sentences as a new file of rules. */
import { errorAt, type Problem, ProblemError, refuse, startOf } from "../../../engine/problem.js";
import { isNCName } from "../../../engine/tree/names.js";
import { Source } from "../../../engine/tree/source.js";
import { newRules } from "../../generated/edit.js";
import { Writer } from "../../generated/writer.js";
import { applyChanges } from "../../gestures/edits.js";
import { type StoredVocabulary, vocabularyText } from "../../vocabulary/stored.js";
import type { Vocabulary } from "../../vocabulary/vocabulary.js";
import { splitSentences } from "../split.js";
import { addSentences, partFor } from "./edit.js";

/** Throws a `ProblemError` with every problem of every sentence, each at its place in `file`. */
export function importSentences(
  written: string,
  file: string,
  stored: StoredVocabulary,
  vocabulary: Vocabulary,
): { readonly text: string; readonly count: number } {
  const text = written.replace(/\r\n?/g, "\n");
  const source = new Source(file, text);
  const spans = splitSentences(text);
  if (spans.length === 0)
    refuse(startOf(file), "no-sentences", "This file has no sentences. End each with a semicolon.");
  const { text: frame, rules } = newRules(file, vocabularyText(stored));
  const writer = new Writer(rules);
  const ids = new Set<string>();
  const problems = spans.flatMap(({ from, to, id }): Problem[] => {
    const own = partFor(text.slice(from, to), "rule", vocabulary, writer).problems.map((problem) =>
      errorAt(source.place(from + problem.from, from + problem.to), problem.code, problem.text),
    );
    if (id === undefined) return own;
    const at = text.lastIndexOf(id, from - id.length);
    const fault = !isNCName(id)
      ? `"${id}" cannot name a rule. Start with a letter, and use no spaces.`
      : ids.has(id) && `There is already a rule named "${id}". Give each its own name.`;
    ids.add(id);
    return fault ? [errorAt(source.place(at, at + id.length), "bad-rule-name", fault), ...own] : own;
  });
  for (const { index } of text.matchAll(/[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/g))
    problems.push(
      errorAt(source.place(index, index + 1), "bad-character", "XML cannot hold this character. Remove it."),
    );
  if (problems.length > 0) throw new ProblemError(problems);
  const sentences = spans.map(({ from, to, id }) => ({ id, text: text.slice(from, to) }));
  const result = addSentences(rules, vocabulary, sentences);
  if ("refused" in result) return refuse(startOf(file), "unwritable-sentence", result.refused);
  return { text: applyChanges(frame, result.edits[0].changes), count: spans.length };
}

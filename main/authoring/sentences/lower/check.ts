/** The problems of the sentences in a rule set, at their places in its files. */
import { errorAt } from "../../../engine/problem.js";
import { roleOf } from "../../../engine/schematron/vocabulary.js";
import { nameOf, withMends } from "../../checks/places.js";
import { type Annotation, annotationsOf, placeInText } from "../../generated/annotations.js";
import { checkGenerated, mendBy, unreadable } from "../../generated/check.js";
import { idFor } from "../../generated/edit.js";
import type { Part, Writer } from "../../generated/writer.js";
import type { CompiledFiles } from "../../gestures/rewrite.js";
import type { Problem } from "../../protocol.js";
import { vocabularyElement } from "../../vocabulary/stored.js";
import type { Vocabulary } from "../../vocabulary/vocabulary.js";
import type { SentenceProblem } from "../syntax.js";
import { partFor, rewriteSentence } from "./edit.js";

/** A mend writes the rules anew too, which is too slow to do for every sentence that a change of model has broken. */
const MOST_MENDED = 20;

export function checkSentences(rules: CompiledFiles, vocabulary: Vocabulary | undefined): Problem[] {
  const all = annotationsOf(rules, "sentence");
  if (all.length === 0 || !rules.schema || !roleOf(rules.schema.element)) return [];
  const faults = new Map<Annotation, readonly SentenceProblem[]>();
  const partOf = (annotation: Annotation, writer: Writer): Part | undefined => {
    const lowered = vocabulary && partFor(annotation.text, idFor(annotation), vocabulary, writer);
    faults.set(annotation, lowered?.problems ?? []);
    return lowered?.part;
  };
  const readable = all.filter(({ isReadable }) => isReadable);
  const problems = [
    ...all.filter(({ isReadable }) => !isReadable).map(unreadable),
    ...checkGenerated(rules, readable, partOf),
  ];
  if (!vocabularyElement(rules)) {
    const text = "Sentences take their words from a model, and these rules have none. Attach one.";
    problems.push(errorAt(nameOf(all[0].element), "no-model", text));
  }
  const placed = [...faults].flatMap(([annotation, own]) => own.map((fault) => ({ annotation, fault })));
  for (const [at, { annotation, fault }] of placed.entries()) {
    const { element, text } = annotation;
    const mends = (at < MOST_MENDED ? fault.suggestions : []).flatMap((suggestion) => {
      const label =
        suggestion === "" ? "Remove it" : `${fault.to > fault.from ? "Change to" : "Add"} ${suggestion.trim()}`;
      const mended = text.slice(0, fault.from) + suggestion + text.slice(fault.to);
      return mendBy(label, rules, (writer) => rewriteSentence(writer, vocabulary, annotation, mended));
    });
    problems.push(withMends(errorAt(placeInText(element, fault), fault.code, fault.text), mends));
  }
  return problems;
}

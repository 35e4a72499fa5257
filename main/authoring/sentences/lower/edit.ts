/** The gestures on sentences. Each stores the text whatever it says, and never overwrites rules that were edited by hand. */
import type { XNode } from "../../../engine/tree/node.js";
import { type Annotation, annotationsOf, VERSIONS } from "../../generated/annotations.js";
import { writing } from "../../generated/check.js";
import { addPatterns, annotationAt, idFor, type NewPattern, unfinished } from "../../generated/edit.js";
import { markup } from "../../generated/markup.js";
import { canBind, type Part, type Writer } from "../../generated/writer.js";
import { setAttribute } from "../../gestures/attributes.js";
import { setText } from "../../gestures/content.js";
import type { Edits } from "../../gestures/edits.js";
import type { CompiledFiles } from "../../gestures/rewrite.js";
import type { GestureResult, NodeRef } from "../../protocol.js";
import type { Vocabulary } from "../../vocabulary/vocabulary.js";
import { readSentence } from "../read.js";
import type { Reading, SentenceProblem } from "../syntax.js";
import { lowerSentence } from "./lower.js";

/** By the words of a vocabulary, and then by text. The editor checks every sentence at each keystroke. */
const readings = new WeakMap<Vocabulary["parameters"], Map<string, Reading>>();
const MOST_READINGS = 5000;

function readingOf(text: string, vocabulary: Vocabulary): Reading {
  // A table can change while the words stay the same.
  if (/\.(?:[ct]sv|json)/i.test(text)) return readSentence(text, vocabulary);
  const known = readings.get(vocabulary.parameters) ?? new Map<string, Reading>();
  const reading = known.get(text) ?? readSentence(text, vocabulary);
  if (known.size >= MOST_READINGS) known.clear();
  readings.set(vocabulary.parameters, known.set(text, reading));
  return reading;
}

/** It has a part only if it has no problems. */
export function partFor(
  text: string,
  id: string,
  vocabulary: Vocabulary,
  writer: Writer,
): { readonly part?: Part; readonly problems: readonly SentenceProblem[] } {
  const reading = readingOf(text, vocabulary);
  if (!reading.sentence) return reading;
  const paths = writer.paths(vocabulary);
  const { content, problems } = lowerSentence(reading.sentence, id, paths);
  return problems.length > 0 ? { problems } : { part: { content, paths }, problems };
}

const notRun = (id: string): Part => unfinished(`${id}.unfinished`, "sentence");

function runnable(text: string, id: string, vocabulary: Vocabulary | undefined, writer: Writer): Part | undefined {
  return vocabulary && canBind(writer.schema) ? partFor(text, id, vocabulary, writer).part : undefined;
}

export interface NewSentence extends NewPattern {
  readonly text: string;
}

/** Selects the first new pattern. */
export const addSentences = (
  rules: CompiledFiles,
  vocabulary: Vocabulary | undefined,
  sentences: readonly NewSentence[],
): GestureResult =>
  addPatterns(rules, "rule", sentences, ({ text }, id, writer) => [
    markup("rw:sentence", { version: VERSIONS.sentence }, text),
    runnable(text, id, vocabulary, writer) ?? notRun(id),
  ]);

export const addSentence = (
  rules: CompiledFiles,
  vocabulary: Vocabulary | undefined,
  text: string,
  options: Omit<NewSentence, "text"> = {},
): GestureResult => addSentences(rules, vocabulary, [{ ...options, text }]);

/** With the text that it has already, a sentence that cannot be read keeps the rules that it last gave. */
export function rewriteSentence(
  writer: Writer,
  vocabulary: Vocabulary | undefined,
  annotation: Annotation,
  text: string,
  overwrite = false,
): void {
  const { element, isOutOfStep } = annotation;
  const isNew = text !== annotation.text;
  if (isNew) setText(writer.edits, element, text);
  if (isOutOfStep && !overwrite) return;
  if (element.attribute("version") === undefined) setAttribute(writer.edits, element, "version", VERSIONS.sentence);
  const id = idFor(annotation);
  const part = runnable(text, id, vocabulary, writer) ?? (isNew || overwrite ? notRun(id) : undefined);
  if (part) writer.write(annotation, part);
}

/** `place` is anywhere in the sentence's pattern. Rules that are out of step are replaced only with `overwrite`. */
export function setSentence(
  rules: CompiledFiles,
  vocabulary: Vocabulary | undefined,
  place: NodeRef,
  text: string,
  { overwrite = false } = {},
): GestureResult {
  return writing(rules, (writer) => {
    const annotation = annotationAt(rules, "sentence", place);
    rewriteSentence(writer, vocabulary, annotation, text, overwrite);
  });
}

/** Brings every sentence's rules up to date. `texts` are new texts, by annotation or by pattern. */
export function regenerate(
  rules: CompiledFiles,
  vocabulary: Vocabulary | undefined,
  texts: ReadonlyMap<XNode, string> = new Map(),
  edits?: Edits,
): GestureResult {
  const work = (writer: Writer): void => {
    for (const annotation of annotationsOf(rules, "sentence")) {
      const text = texts.get(annotation.element) ?? texts.get(annotation.pattern) ?? annotation.text;
      if (annotation.isReadable) rewriteSentence(writer, vocabulary, annotation, text);
    }
  };
  return writing(rules, work, edits);
}

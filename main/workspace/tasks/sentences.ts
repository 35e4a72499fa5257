import type { MarkedText, SentencesApi, StoredSentence } from "../../../preload/features/sentences.js";
import { type Annotation, annotationsOf } from "../../authoring/generated/annotations.js";
import { fingerprintOf } from "../../authoring/generated/markup.js";
import { canBind, Writer } from "../../authoring/generated/writer.js";
import { simpleName } from "../../authoring/vocabulary/words.js";
import { elementAt } from "../../authoring/rule-files.js";
import { completeSentence } from "../../authoring/sentences/complete.js";
import { idFor, isUnfinished } from "../../authoring/generated/edit.js";
import { addSentence, partFor, setSentence } from "../../authoring/sentences/lower/edit.js";
import { sentenceTokens } from "../../authoring/sentences/colours.js";
import { refTo } from "../../authoring/source.js";
import { signatureOf } from "../../authoring/vocabulary/signature.js";
import { vocabularyOf } from "../../authoring/vocabulary/stored.js";
import type { Vocabulary } from "../../authoring/vocabulary/vocabulary.js";
import type { Compilation } from "../../engine/schematron/compile.js";
import { modelFilesOver } from "../../library/model-files.js";
import type { Workbench } from "./workbench.js";

export type SentencesTasks = {
  readonly [T in keyof SentencesApi]: (...args: Parameters<SentencesApi[T]>) => Awaited<ReturnType<SentencesApi[T]>>;
};

const writerFor = (rules: Compilation): Writer | undefined => rules.schema && new Writer(rules);

/** `fingerprint` is that of the rules that the text gives, if it gives any. */
function read(
  text: string,
  id: string,
  vocabulary: Vocabulary | undefined,
  writer: Writer | undefined,
): MarkedText & { readonly fingerprint?: string } {
  if (!vocabulary || !writer) return { text, tokens: [], problems: [] };
  const { part, problems } = partFor(text, id, vocabulary, writer);
  const fingerprint = part && canBind(writer.schema) ? fingerprintOf(part.content) : undefined;
  return { text, tokens: sentenceTokens(text, vocabulary), problems, fingerprint };
}

function describe(annotation: Annotation, vocabulary: Vocabulary | undefined, writer?: Writer): StoredSentence {
  const { text, pattern, element, isOutOfStep, isReadable } = annotation;
  const { fingerprint, ...marked } = read(text, idFor(annotation), isReadable ? vocabulary : undefined, writer);
  const isRunning = !isUnfinished(annotation);
  const isStale = fingerprint
    ? fingerprint !== element.attribute("fingerprint")?.trim()
    : isRunning && marked.problems.length > 0;
  const state = isOutOfStep ? "out-of-step" : isStale ? "stale" : "in-step";
  return { ...marked, pattern: refTo(pattern), isRunning, state };
}

export function sentencesTasks({ texts, compiler }: Workbench): SentencesTasks {
  const files = modelFilesOver((file) => texts.content(file));
  function open(rules: string): ReturnType<typeof vocabularyOf> & { readonly compilation: Compilation } {
    const compilation = compiler.compile(rules);
    return { compilation, ...vocabularyOf(compilation, files) };
  }
  return {
    sentences(rules) {
      const { compilation, vocabulary, problems } = open(rules);
      const writer = writerFor(compilation);
      const used = vocabulary ? signatureOf(compilation, vocabulary) : [];
      return {
        hasVocabulary: vocabulary !== undefined,
        problems,
        signature: used.map(({ name, wording, type }) => ({ name, wording, type: simpleName(type) })),
        sentences: annotationsOf(compilation, "sentence").map((each) => describe(each, vocabulary, writer)),
      };
    },
    markSentence(rules, text) {
      const { compilation, vocabulary } = open(rules);
      const { tokens, problems } = read(text, "rule", vocabulary, writerFor(compilation));
      return { text, tokens, problems };
    },
    continueSentence(rules, text, offset) {
      const { vocabulary } = open(rules);
      return vocabulary ? completeSentence(text, offset, vocabulary) : null;
    },
    editSentence(rules, edit) {
      const { compilation, vocabulary } = open(rules);
      if (edit.kind === "add") return addSentence(compilation, vocabulary, edit.text, { after: edit.after });
      if (edit.kind === "set") return setSentence(compilation, vocabulary, edit.pattern, edit.text);
      const pattern = elementAt(compilation, edit.pattern);
      const text = annotationsOf(compilation, "sentence").find((each) => each.pattern === pattern)?.text ?? "";
      return setSentence(compilation, vocabulary, edit.pattern, text, { overwrite: true });
    },
  };
}

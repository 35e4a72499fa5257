import { randomUUID } from "node:crypto";
import { dirname, isAbsolute, relative } from "node:path";
import type { VocabularyAnswer } from "../../../preload/features/vocabulary.js";
import type { GestureResult } from "../../authoring/protocol.js";
import { fileOf } from "../../authoring/source.js";
import { catalogueOf } from "../../authoring/vocabulary/catalogue.js";
import { changeVocabulary } from "../../authoring/vocabulary/change.js";
import { overviewOf } from "../../authoring/vocabulary/overview.js";
import type { VocabularyChange } from "../../authoring/vocabulary/protocol.js";
import { vocabularyElement, vocabularyOf } from "../../authoring/vocabulary/stored.js";
import { fileToUri } from "../../engine/uri.js";
import { modelFilesOver } from "../../library/model-files.js";
import type { Workbench } from "./workbench.js";

export interface VocabularyTasks {
  vocabulary(rules: string, held: string | null): VocabularyAnswer;
  /** `files` are those that the model was read from, or should have been, the main one first. */
  modelEdition(rules: string): { readonly files: readonly string[]; readonly edition?: string };
  changeVocabulary(rules: string, change: VocabularyChange): GestureResult;
  attachModel(rules: string, model: string): GestureResult;
}

const stamps = new WeakMap<object, string>();

function stampOf(subject: object): string {
  const stamp = stamps.get(subject) ?? randomUUID();
  stamps.set(subject, stamp);
  return stamp;
}

export function vocabularyTasks({ texts, compiler }: Workbench): VocabularyTasks {
  const files = modelFilesOver((file) => texts.content(file));
  return {
    vocabulary(rules, held) {
      const { overview, vocabulary } = overviewOf(compiler.compile(rules), files);
      if (!vocabulary) return { ...overview, stamp: "", entries: [] };
      // The list is the same object for as long as the model and what the rules say of it are the same.
      const stamp = stampOf(vocabulary.parameters);
      return { ...overview, stamp, entries: held === null || held === stamp ? undefined : catalogueOf(vocabulary) };
    },
    modelEdition(rules) {
      const read = new Set<string>();
      const { vocabulary } = vocabularyOf(compiler.compile(rules), {
        bytes(file) {
          if (isAbsolute(file)) read.add(file);
          return files.bytes(file);
        },
        siblings: (file) => files.siblings(file),
      });
      return { files: [...read], edition: vocabulary && stampOf(vocabulary.model) };
    },
    changeVocabulary: (rules, change) => changeVocabulary(compiler.compile(rules), files, change),
    attachModel(rules, model) {
      const compilation = compiler.compile(rules);
      const element = vocabularyElement(compilation);
      const holder = element ? fileOf(element) : rules;
      if (!isAbsolute(holder))
        return { refused: "Save the rules first, so that they can name the model by where it lies." };
      return changeVocabulary(compilation, files, { kind: "model", href: fileToUri(relative(dirname(holder), model)) });
    },
  };
}

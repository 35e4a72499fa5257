/** What a newly imported model does to the rules that are written over it. */
import { dirname, join, resolve } from "node:path";
import { annotationsOf, placeInText } from "../authoring/generated/annotations.js";
import type { ModelFiles } from "../authoring/model/model.js";
import type { RuleFiles } from "../authoring/rule-files.js";
import { readSentence } from "../authoring/sentences/read.js";
import { fileOf } from "../authoring/source.js";
import {
  type StoredVocabulary,
  fileNamed,
  readStored,
  vocabularyElement,
  vocabularyFrom,
  vocabularyOf,
} from "../authoring/vocabulary/stored.js";
import { type Problem, ProblemError, refuse, startOf, warningAt } from "../engine/problem.js";
import { ANNOTATIONS } from "../engine/schematron/vocabulary.js";
import { guess } from "../engine/tree/encoding.js";
import { fileToUri } from "../engine/uri.js";
import { readDisk } from "../library/disk.js";
import { modelFilesOver } from "../library/model-files.js";
import { compileFile } from "./terminal.js";

export interface ModelUser {
  readonly name: string;
  readonly rules: RuleFiles;
  readonly stored: StoredVocabulary;
  /** The file that it names as its model. */
  readonly model: string;
}

function userOf(name: string): ModelUser {
  const rules = compileFile(name);
  const element = vocabularyElement(rules);
  if (!element) {
    if (!rules.files[0]?.root) throw new ProblemError(rules.problems);
    refuse(
      startOf(name),
      "no-vocabulary",
      "These rules have no model, and so no sentences to check. Leave out --rules.",
    );
  }
  const problems: Problem[] = [];
  const stored = readStored(element, (problem) => problems.push(problem));
  if (!stored) throw new ProblemError(problems);
  return { name, rules, stored, model: fileNamed(stored.model, fileOf(element)) };
}

/** The rules that were asked for, and those beside the model that name it. Throws a `ProblemError` only for the first. */
export function rulesToCheck(output: string, asked: string | undefined): ModelUser[] {
  const beside = modelFilesOver(readDisk)
    .siblings(output)
    .filter((name) => /\.sch$/i.test(name))
    .toSorted()
    .map((name) => join(dirname(output), name))
    .filter((name) => asked === undefined || resolve(name) !== resolve(asked))
    .flatMap((name) => {
      try {
        return guess(readDisk(name))?.text.includes(ANNOTATIONS) ? [userOf(name)] : [];
      } catch {
        return [];
      }
    });
  return [...(asked === undefined ? [] : [userOf(asked)]), ...beside.filter(({ model }) => model === resolve(output))];
}

/** Reads each sentence with the model in `output`, whichever model the rules name. */
export function brokenBy(
  output: string,
  { rules, stored, model }: ModelUser,
  files: ModelFiles,
): { sentences: number; broken: number; problems: Problem[] } {
  const href = fileToUri(resolve(output));
  const vocabulary = vocabularyFrom({ ...stored, model: href }, rules.files[0].file, rules, files);
  const sentences = annotationsOf(rules, "sentence").filter(({ isReadable }) => isReadable);
  const broken = sentences.flatMap(({ element, text, id }) =>
    readSentence(text, vocabulary)
      .problems.slice(0, 1)
      .map((problem) => {
        const subject = id === undefined ? "This sentence" : `The sentence "${id}"`;
        return warningAt(
          placeInText(element, problem),
          problem.code,
          `${subject} does not fit the new model. ${problem.text}`,
        );
      }),
  );
  const declared = model === resolve(output) ? vocabularyOf(rules, files).problems : [];
  return {
    sentences: sentences.length,
    broken: broken.length,
    problems: [...declared.map((problem) => ({ ...problem, severity: "warning" as const })), ...broken],
  };
}

/** How a ruleset stands with its vocabulary. */
import type { Compilation } from "../../engine/schematron/compile.js";
import { type Annotation, annotationsOf } from "../generated/annotations.js";
import type { ModelFiles } from "../model/model.js";
import { readSentence } from "../sentences/read.js";
import { refTo } from "../source.js";
import { bindTable } from "../tables/bind.js";
import { tablesOf } from "../tables/lower/edit.js";
import { elementOf } from "./elements.js";
import { DEFAULT_LOCALE, isSameLocale, KNOWN_LOCALES } from "./locales.js";
import type { BrokenRule, Overview } from "./protocol.js";
import { signatureOf } from "./signature.js";
import { readStored, tidy, vocabularyElement, vocabularyOf } from "./stored.js";
import type { Vocabulary } from "./vocabulary.js";

export const ruleName = ({ kind, title, id, text }: Annotation): string =>
  tidy(title ?? "") || id || (kind === "table" ? "a table" : tidy(text));

function brokenRules(compilation: Compilation, vocabulary: Vocabulary): BrokenRule[] {
  const tables = new Map(tablesOf(compilation).map(({ annotation, table }) => [annotation, table]));
  return annotationsOf(compilation).flatMap((annotation) => {
    const { kind, isReadable, text, pattern } = annotation;
    const table = tables.get(annotation);
    const [problem] = table
      ? bindTable(table, vocabulary).problems.filter(({ severity }) => severity === "error")
      : kind === "sentence" && isReadable && text.trim() !== ""
        ? readSentence(text, vocabulary).problems
        : [];
    return problem ? [{ at: refTo(pattern), name: ruleName(annotation), reason: problem.text }] : [];
  });
}

export function overviewOf(
  compilation: Compilation,
  files: ModelFiles,
): { overview: Overview; vocabulary?: Vocabulary } {
  const element = vocabularyElement(compilation);
  const {
    model,
    locale = DEFAULT_LOCALE,
    parameters = [],
    labels = [],
  } = (element && readStored(element, () => {})) ?? {};
  const { vocabulary, problems } = vocabularyOf(compilation, files);
  const locales = [
    locale,
    ...labels.flatMap((label) => label.locale ?? []),
    ...KNOWN_LOCALES,
    ...Object.keys(vocabulary?.model.phrases ?? {}),
  ];
  const overview = {
    model,
    locale,
    locales: locales.filter((one, at) => locales.findIndex((other) => isSameLocale(one, other)) === at).sort(),
    errors: problems.filter(({ severity }) => severity === "error"),
    isUsable: vocabulary !== undefined,
    parameters: vocabulary?.parameters ?? [],
    isDeclared: parameters.length > 0,
    signature: vocabulary ? signatureOf(compilation, vocabulary).map(({ name }) => name) : [],
    labels,
    lostLabels: labels.filter(({ of }) => vocabulary && !elementOf(vocabulary.model, of)),
    brokenRules: vocabulary ? brokenRules(compilation, vocabulary) : [],
  };
  return { overview, vocabulary };
}

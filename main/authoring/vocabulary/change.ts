/** Changes a ruleset's vocabulary, and with it every sentence and table that uses the words, as one set of edits. */
import { ProblemError } from "../../engine/problem.js";
import type { Compilation } from "../../engine/schematron/compile.js";
import type { XNode } from "../../engine/tree/node.js";
import { type Annotation, annotationsOf } from "../generated/annotations.js";
import { writing } from "../generated/check.js";
import { setAttribute } from "../gestures/attributes.js";
import { decline, Edits, Refusal } from "../gestures/edits.js";
import { ancestry, type ModelFiles } from "../model/model.js";
import type { GestureResult } from "../protocol.js";
import { rewriteSentence } from "../sentences/lower/edit.js";
import { readSentence } from "../sentences/read.js";
import { fileOf } from "../source.js";
import { bindTable } from "../tables/bind.js";
import { rewriteTable, tablesOf } from "../tables/lower/edit.js";
import { gistOf, rewordTable } from "../tables/lower/reword.js";
import type { Table } from "../tables/table.js";
import { elementOf, wordsFor } from "./elements.js";
import type { DeclaredParameter, GivenLabel } from "./generate.js";
import { isLocale } from "./locales.js";
import { ruleName } from "./overview.js";
import type { VocabularyChange } from "./protocol.js";
import { meaningOf, type Renaming, reword } from "./reword.js";
import { signatureOf } from "./signature.js";
import {
  isParameterName,
  readStored,
  type StoredVocabulary,
  tidy,
  typeFault,
  vocabularyElement,
  vocabularyFrom,
  vocabularyOf,
} from "./stored.js";
import type { Label, Vocabulary } from "./vocabulary.js";
import { addParameters, addVocabulary, isSameLabel, replaceParameter, writeLabel } from "./write.js";

/** Declaring one parameter ends the undeclared ones. Up to this many are declared with it; of more, only those in use. */
const MOST_CARRIED = 12;

const isSameWords = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

function checkedWords(text: string): string {
  const [sign] = /[";“”{}()<>=+*,]|(?:^|\s)['‘]/.exec(text) ?? [];
  return sign ? decline(`A sentence could not be read with ${sign.trim()} in these words. Leave it out.`) : tidy(text);
}

/** The labels that a sentence has to tell this one from. */
function rivalsOf(vocabulary: Vocabulary, key: string): Label[] {
  const { model } = vocabulary;
  const element = elementOf(model, key);
  if (!element || "modelClass" in element) return [];
  if ("value" in element) {
    const holder = elementOf(model, element.ownerKey);
    const domain =
      holder &&
      ("modelClass" in holder ? holder.modelClass.domain : "attribute" in holder ? holder.attribute.domain : []);
    return (domain ?? []).map((value) => vocabulary.valueOf(element.ownerKey, value));
  }
  return [...model.classes.keys()]
    .filter((name) => ancestry(model, name).includes(element.owner))
    .flatMap((name) => vocabulary.termsOf(name).map(({ label }) => label));
}

/** What must be true, after a change, of each sentence and table that can be read now. */
type Demand = "same" | "readable" | "any";

class Changer {
  private readonly edits = new Edits();
  private readonly element: XNode | undefined;
  private readonly before: Vocabulary | undefined;

  constructor(
    private readonly compilation: Compilation,
    private readonly files: ModelFiles,
  ) {
    const broken = compilation.files.find((file) => file.broken)?.broken;
    if (broken) decline(`Mend line ${broken.line} of ${broken.file.replace(/.*[/\\]/, "")} first. ${broken.text}`);
    this.element = vocabularyElement(compilation);
    this.before = vocabularyOf(compilation, files).vocabulary;
  }

  plan(change: VocabularyChange): GestureResult {
    if (change.kind === "model") return this.attach(change.href);
    const { element, before } = this;
    const stored = element && this.stored(element);
    if (!element || !stored || !before) return decline("Attach a model that can be read first.");
    switch (change.kind) {
      case "locale":
        if (!isLocale(change.locale)) decline(`"${change.locale}" is not a locale. Write one like en or fr-CA.`);
        setAttribute(this.edits, element, "locale", change.locale);
        return this.finish(this.vocabulary({ ...stored, locale: change.locale }), "same");
      case "label":
        return this.label(element, stored, before, change.label);
      case "parameter":
        return this.parameter(element, stored, before, change.replaces, change.parameter);
      case "remove-parameter":
        return this.parameter(element, stored, before, change.name);
    }
  }

  private stored(element: XNode): StoredVocabulary {
    let reason = "";
    return readStored(element, ({ text }) => (reason = text)) ?? decline(reason);
  }

  private vocabulary(stored: StoredVocabulary): Vocabulary {
    const { compilation, element, files } = this;
    try {
      return vocabularyFrom(stored, element ? fileOf(element) : compilation.files[0].file, compilation, files);
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      const [problem] = error instanceof ProblemError ? error.problems : [];
      const place = problem?.to ? ` Line ${problem.line} of ${problem.file.replace(/.*[/\\]/, "")}:` : "";
      return decline(`${stored.model} cannot be used as a model.${place} ${problem?.text ?? error.message}`);
    }
  }

  private attach(model: string): GestureResult {
    const { edits, element, compilation } = this;
    const after = this.vocabulary({ ...(element && this.stored(element)), model });
    if (element) setAttribute(edits, element, "model", model);
    else addVocabulary(edits, compilation, model);
    return this.finish(after, "any");
  }

  private label(element: XNode, stored: StoredVocabulary, before: Vocabulary, given: GivenLabel): GestureResult {
    const label = { ...given, text: checkedWords(given.text), plural: checkedWords(given.plural ?? "") || undefined };
    const { of, text, locale } = label;
    if (locale !== undefined && !isLocale(locale)) decline(`"${locale}" is not a locale. Write one like en or fr-CA.`);
    if (text && !elementOf(before.model, of)) decline(`The model has no ${of}.`);
    const labels = [...(stored.labels ?? []).filter((other) => !isSameLabel(other, label)), ...(text ? [label] : [])];
    const inItsLocale = this.vocabulary({ ...stored, labels, locale: locale ?? stored.locale });
    const own = text ? wordsFor(inItsLocale, of)?.label : undefined;
    const rival =
      own && rivalsOf(inItsLocale, of).find(({ key, singular }) => key !== of && isSameWords(singular, own.singular));
    if (rival) decline(`“${text}” is already the label of ${rival.key}, so a sentence with it would be ambiguous.`);
    writeLabel(this.edits, element, label);
    return this.finish(this.vocabulary({ ...stored, labels }), "same");
  }

  private declared(
    stored: StoredVocabulary,
    before: Vocabulary,
    name: string | undefined,
  ): readonly DeclaredParameter[] {
    if (stored.parameters?.length) return stored.parameters;
    const used = before.parameters.length > MOST_CARRIED ? signatureOf(this.compilation, before) : before.parameters;
    return before.parameters
      .filter((each) => used.includes(each) || each.name === name)
      .map((each) => ({ name: each.name, type: each.type }));
  }

  /** Adds `given`, puts it in the place of the one that is named, or without it removes that one. */
  private parameter(
    element: XNode,
    stored: StoredVocabulary,
    before: Vocabulary,
    name: string | undefined,
    given?: DeclaredParameter,
  ): GestureResult {
    const declared = this.declared(stored, before, name);
    const old = declared.find((each) => each.name === name);
    if (name !== undefined && !old) decline(`There is no parameter named "${name}".`);
    const parameter = given && { ...given, wording: checkedWords(given.wording ?? "") || undefined };
    if (parameter) {
      const fault = typeFault(before.model, parameter.type);
      if (!isParameterName(parameter.name))
        decline(`"${parameter.name}" cannot name a part of a message. Start with a letter, and use no spaces.`);
      if (declared.some((each) => each !== old && each.name === parameter.name))
        decline(`There is already a parameter named "${parameter.name}".`);
      if (fault) decline(fault);
    }
    const added = parameter ? [parameter] : [];
    const parameters = old ? declared.flatMap((each) => (each === old ? added : [each])) : [...declared, ...added];
    if (parameters.length === 0 && !stored.parameters?.length)
      decline("Rules need a parameter. Add another before you remove this one.");
    const after = this.vocabulary({ ...stored, parameters });
    const own = after.parameters.find((each) => each.name === parameter?.name);
    const rival = own && after.parameters.find((each) => each !== own && isSameWords(each.wording, own.wording));
    if (rival)
      decline(`“${rival.wording}” is already the wording of ${rival.name}, so a sentence with it would be ambiguous.`);

    if (!stored.parameters?.length) addParameters(this.edits, element, parameters);
    else if (old) replaceParameter(this.edits, element, old.name, parameter);
    else addParameters(this.edits, element, added);
    const isRetyped = old && parameter && old.type !== parameter.type;
    return this.finish(after, isRetyped ? "readable" : "same", (each) =>
      each === name && parameter ? parameter.name : each,
    );
  }

  private reworded(annotation: Annotation, table: Table, after: Vocabulary, demand: Demand, renamed: Renaming): Table {
    const { before } = this;
    if (!before) return table;
    const { meaning } = bindTable(table, before);
    const tries = [false, true].map((quotes) => rewordTable(table, before, after, renamed, quotes));
    if (!meaning) return tries[0];
    const good = tries.find((each) => {
      const { meaning: now } = bindTable(each, after);
      return now && (demand !== "same" || gistOf(now) === gistOf(meaning, renamed));
    });
    if (good || demand === "any") return good ?? table;
    const problem = bindTable(tries[0], after).problems.find(({ severity }) => severity === "error");
    const name = `the table “${ruleName(annotation)}”`;
    return decline(problem ? `That would break ${name}. ${problem.text}` : `That would change what ${name} means.`);
  }

  private finish(after: Vocabulary, demand: Demand, renaming?: Renaming): GestureResult {
    const renamed = renaming ?? ((name) => name);
    const { before, compilation, edits } = this;
    const texts = new Map<Annotation, string>();
    for (const annotation of annotationsOf(compilation, "sentence")) {
      const sentence = before && annotation.isReadable ? readSentence(annotation.text, before).sentence : undefined;
      if (!before || !sentence) continue;
      const meaning = meaningOf(sentence, renamed);
      const tries = [...new Set([false, true].map((quotes) => reword(sentence, before, after, renamed, quotes)))];
      const readings = tries.map((text) => readSentence(text, after));
      const good = readings.find(
        (each) => each.sentence && (demand !== "same" || meaningOf(each.sentence) === meaning),
      )?.sentence;
      if (good) texts.set(annotation, good.text);
      else if (demand !== "any") {
        const [problem] = readings[0].problems;
        decline(
          problem
            ? `That would break the rule “${ruleName(annotation)}”. ${problem.text}`
            : `That would change what the rule “${ruleName(annotation)}” means. It would read: ${tidy(tries[0])}`,
        );
      }
    }
    // New words alone give no cause to touch the rules of a sentence that does not use them.
    const isOnlyWords = demand === "same" && !renaming;
    const due = annotationsOf(compilation, "sentence").filter(
      (annotation) => annotation.isReadable && !(isOnlyWords && texts.get(annotation) === annotation.text),
    );
    const tables = tablesOf(compilation).flatMap(({ annotation, table }) => {
      const now = table && this.reworded(annotation, table, after, demand, renamed);
      return now && !(isOnlyWords && JSON.stringify(now) === JSON.stringify(table)) ? { annotation, table: now } : [];
    });
    if (due.length + tables.length === 0) return edits.finish();
    return writing(
      compilation,
      (writer) => {
        for (const each of due) rewriteSentence(writer, after, each, texts.get(each) ?? each.text);
        for (const { annotation, table } of tables) rewriteTable(writer, after, annotation, table);
      },
      edits,
    );
  }
}

/**
 * A change of words is refused unless every sentence and table keeps its meaning. A new model is not: those that it
 * breaks stay as they are, for `overviewOf` and the checks to report.
 */
export function changeVocabulary(compilation: Compilation, files: ModelFiles, change: VocabularyChange): GestureResult {
  try {
    return new Changer(compilation, files).plan(change);
  } catch (error) {
    if (error instanceof Refusal) return { refused: error.message };
    throw error;
  }
}

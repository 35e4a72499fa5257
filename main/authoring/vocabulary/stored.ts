/** The `rw:vocabulary` element: what a ruleset says about its model, its parameters and its labels. */
import { errorAt, type Place, type Problem, ProblemError, warningAt } from "../../engine/problem.js";
import { ANNOTATIONS } from "../../engine/schematron/vocabulary.js";
import { didYouMean } from "../../engine/spelling.js";
import { decode } from "../../engine/tree/encoding.js";
import { splitQName } from "../../engine/tree/names.js";
import type { XNode } from "../../engine/tree/node.js";
import { fileToUri, resolveHref, uriToFile } from "../../engine/uri.js";
import { escapeContent, escapeValue } from "../gestures/writing.js";
import { loadModel } from "../model/load.js";
import { isPrimitive, type ModelFiles, type ObjectModel } from "../model/model.js";
import type { RuleFiles } from "../rule-files.js";
import { fileOf } from "../source.js";
import { elementOf } from "./elements.js";
import { type DeclaredParameter, type GivenLabel, vocabularyFor } from "./generate.js";
import { DEFAULT_LOCALE, isLocale } from "./locales.js";
import { tableOf } from "./tables.js";
import type { LookUpTable, Vocabulary } from "./vocabulary.js";
import { simpleName } from "./words.js";

const VERSION = "1";

export interface StoredVocabulary {
  /** An href, relative to the file that has the element. */
  readonly model: string;
  readonly locale?: string;
  readonly parameters?: readonly DeclaredParameter[];
  readonly labels?: readonly GivenLabel[];
}

export const childrenNamed = (parent: XNode, local: string): XNode[] =>
  parent.elements().filter(({ name }) => name.uri === ANNOTATIONS && name.local === local);

const vocabularyElements = ({ files }: RuleFiles): XNode[] =>
  files.flatMap(({ root }) => root?.elements().flatMap((top) => childrenNamed(top, "vocabulary")) ?? []);

/** The one that counts: the main file's, or else that of a file that it extends. */
export const vocabularyElement = (rules: RuleFiles): XNode | undefined => vocabularyElements(rules)[0];

export const tidy = (text: string): string => text.trim().replace(/\s+/g, " ");

const valueOf = (element: XNode, name: string): string | undefined => tidy(element.attribute(name) ?? "") || undefined;

const placeOf = (element: XNode, name: string): Place =>
  element.attributeNode(name)?.place ?? { ...element.place, to: element.tagEnd };

export const isParameterName = (name: string): boolean => !name.includes(":") && splitQName(name) !== undefined;

/** Gives nothing if the element cannot be used at all. A faulty parameter or label is reported and left out. */
export function readStored(element: XNode, report: (problem: Problem) => void): StoredVocabulary | undefined {
  const fault = (at: XNode, attribute: string, text: string, code = "bad-vocabulary"): undefined => {
    report(errorAt(placeOf(at, attribute), code, text));
    return undefined;
  };
  const [version, model, locale] = ["version", "model", "locale"].map((name) => valueOf(element, name));
  if (version !== VERSION) {
    return Number(version) > Number(VERSION)
      ? fault(
          element,
          "version",
          `This vocabulary is of version ${version}, and this Rulewright reads version ${VERSION}. Update Rulewright to work on it; the rules still run.`,
          "later-version",
        )
      : fault(element, "version", `A vocabulary needs version="${VERSION}".`);
  }
  if (!model) return fault(element, "model", 'A vocabulary needs a model, such as model="order.xsd".');
  if (locale && !isLocale(locale))
    return fault(element, "locale", `"${locale}" is not a locale. Write one like en or fr-CA.`);

  const parameters: DeclaredParameter[] = [];
  for (const child of childrenNamed(element, "parameter")) {
    const [name, type, wording] = ["name", "type", "wording"].map((attribute) => valueOf(child, attribute));
    if (!name || !type) fault(child, name ? "type" : "name", "A parameter needs a name and a type.");
    else if (!isParameterName(name))
      fault(child, "name", `"${name}" cannot name a part of a message. Start with a letter, and use no spaces.`);
    else if (parameters.some((other) => other.name === name))
      fault(child, "name", `There is already a parameter named "${name}".`);
    else parameters.push({ name, type, wording });
  }
  const labels: GivenLabel[] = [];
  for (const child of childrenNamed(element, "label")) {
    const [of, text] = [valueOf(child, "of"), tidy(child.stringValue)];
    if (!of || !text)
      fault(child, "of", 'A label needs its words, and what it is of, such as of="shop.Customer.name".');
    else labels.push({ of, text, locale: valueOf(child, "locale"), plural: valueOf(child, "plural") });
  }
  return { model, locale, parameters, labels };
}

/** The file that an href in a file of rules names. Throws if it is not local. */
export function fileNamed(href: string, from: string): string {
  const file = uriToFile(resolveHref(href, fileToUri(from)), from);
  if (file !== undefined) return file;
  throw new Error(
    `${href} is not a local file, and nothing is ever fetched. Save a copy beside the rules and name that.`,
  );
}

const reasonOf = (error: unknown): string =>
  (error instanceof Error ? error.message : String(error)).replace(/\.?$/, ".");

function tablesBeside(rules: string, files: ModelFiles): (href: string) => LookUpTable {
  const known = new Map<string, LookUpTable>();
  return (href) => {
    let table = known.get(href);
    if (table) return table;
    const file = fileNamed(href, rules);
    let text: string;
    try {
      text = decode(files.bytes(file), file).text;
    } catch (error) {
      throw new Error(
        `Cannot read ${href}: ${error instanceof ProblemError ? error.problems[0].text : reasonOf(error)}`,
        { cause: error },
      );
    }
    known.set(href, (table = tableOf(text, href)));
    return table;
  };
}

/** Why a parameter cannot have this type, if it cannot. */
export function typeFault({ classes }: ObjectModel, type: string): string | undefined {
  if (isPrimitive(type) || classes.has(type)) return undefined;
  const namesake = [...classes.keys()].find(
    (name) => simpleName(name).toLowerCase() === simpleName(type).toLowerCase(),
  );
  return `The model has no class "${type}".${namesake ? ` Did you mean "${namesake}"?` : didYouMean(type, classes.keys())}`;
}

function checkAgainst(model: ObjectModel, element: XNode): Problem[] {
  const types = childrenNamed(element, "parameter").flatMap((child) => {
    const fault = typeFault(model, valueOf(child, "type") ?? "text");
    return fault ? [errorAt(placeOf(child, "type"), "unknown-class", fault)] : [];
  });
  const labels = childrenNamed(element, "label").flatMap((child) => {
    const key = valueOf(child, "of");
    if (!key || elementOf(model, key)) return [];
    const text = `The label "${tidy(child.stringValue)}" is of ${key}, which the model does not have. It is kept, but not used.`;
    return [warningAt(placeOf(child, "of"), "lost-label", text)];
  });
  return [...types, ...labels];
}

/** The vocabulary that `stored` would give, written in the file `holder`. Throws if its model cannot be had. */
export function vocabularyFrom(
  stored: StoredVocabulary,
  holder: string,
  rules: RuleFiles,
  files: ModelFiles,
): Vocabulary {
  const model = loadModel(fileNamed(stored.model, holder), files);
  return vocabularyFor(model, { ...stored, lookUpTable: tablesBeside(rules.files[0].file, files) });
}

/** Rules without an `rw:vocabulary` have neither a vocabulary nor problems. Does not throw for bad input. */
export function vocabularyOf(rules: RuleFiles, files: ModelFiles): { vocabulary?: Vocabulary; problems: Problem[] } {
  const [element, ...others] = vocabularyElements(rules);
  if (!element) return { problems: [] };
  const problems = others
    .filter((other) => other.root === element.root)
    .map((other) =>
      errorAt(placeOf(other, "model"), "bad-vocabulary", "Rules have one vocabulary. Remove this second one."),
    );
  const stored = readStored(element, (problem) => problems.push(problem));
  if (!stored) return { problems };
  try {
    const vocabulary = vocabularyFrom(stored, fileOf(element), rules, files);
    return { vocabulary, problems: [...problems, ...checkAgainst(vocabulary.model, element)] };
  } catch (error) {
    const causes = error instanceof ProblemError ? error.problems : [];
    const text = `The model ${stored.model} cannot be used. ${causes[0]?.text ?? reasonOf(error)}`;
    // A file that cannot be read has no place to show.
    const placed = causes.filter(({ to, line }) => to > 0 || line > 1);
    return { problems: [...problems, errorAt(placeOf(element, "model"), "broken-model", text), ...placed] };
  }
}

function tag(name: string, attributes: Readonly<Record<string, string | undefined>>, content = ""): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value ? ` ${key}="${escapeValue(value, '"')}"` : "",
  );
  return `<${name}${written.join("")}${content ? `>${content}</${name}>` : "/>"}`;
}

export const parameterText = ({ name, type, wording }: DeclaredParameter, prefix = "rw:"): string =>
  tag(`${prefix}parameter`, { name, type, wording });

export const labelText = ({ of, locale, plural, text }: GivenLabel, prefix = "rw:"): string =>
  tag(`${prefix}label`, { of, locale, plural }, escapeContent(text));

/** The element, for a place where the prefix is declared. Its first line is not indented. */
export function vocabularyText(stored: StoredVocabulary, indent = "  ", prefix = "rw:"): string {
  const { model, locale = DEFAULT_LOCALE, parameters = [], labels = [] } = stored;
  const lines = [
    ...parameters.map((one) => parameterText(one, prefix)),
    ...labels.map((one) => labelText(one, prefix)),
  ];
  const content = lines.map((line) => `\n${indent}  ${line}`).join("");
  return tag(`${prefix}vocabulary`, { version: VERSION, model, locale }, content && `${content}\n${indent}`);
}

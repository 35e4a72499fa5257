/** `rulewright import MODEL -o OUT.bom`: writes the model, keeps the labels beside it, and says what no longer fits. */
import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { extname } from "node:path";
import { simpleName } from "../authoring/model/bom-syntax.js";
import { writeBom } from "../authoring/model/bom-writer.js";
import { sourceOf, vocsBeside } from "../authoring/model/bom.js";
import { loadModel } from "../authoring/model/load.js";
import type { ModelFiles, ObjectModel } from "../authoring/model/model.js";
import { type VocEntry, vocEntries, vocFileFor, writeVoc } from "../authoring/model/voc.js";
import { elementOf } from "../authoring/vocabulary/elements.js";
import { type Problem, refuse, startOf, warningAt } from "../engine/problem.js";
import { decode, encode } from "../engine/tree/encoding.js";
import { readDisk } from "../library/disk.js";
import { modelFilesOver } from "../library/model-files.js";
import { counted, printableName } from "../reports/style.js";
import { reasonFor, writeAtomically } from "../workspace/disk.js";
import { rewrite } from "../workspace/form.js";
import { brokenBy, rulesToCheck } from "./import-model-rules.js";
import type { ImportFlags } from "./import.js";
import { Status, printProblems } from "./terminal.js";

/** A method is written with the types of its arguments, and is looked for by its name alone. */
function hasElement(model: ObjectModel, element: string): boolean {
  if (elementOf(model, element)) return true;
  const [, owner = "", name] = /^([^(]*)\.([^.(]*)\(/.exec(element) ?? [];
  return model.classes.get(owner)?.methods.some((method) => simpleName(method.name) === name) ?? false;
}

/** One warning for each element. A key that starts with `@` is about a word. */
function lostLabels(entries: readonly VocEntry[], model: ObjectModel): Problem[] {
  const lost = new Map<string, Problem>();
  for (const { key, place } of entries) {
    const element = key.slice(0, Math.max(0, key.lastIndexOf("#")));
    if (element === "" || element.startsWith("@") || lost.has(element) || hasElement(model, element)) continue;
    const text = `The model no longer has ${element}. Its label is kept, but not used.`;
    lost.set(element, warningAt(place, "lost-label", text));
  }
  return [...lost.values()];
}

interface VocChange {
  readonly file: string;
  readonly old?: Uint8Array;
  readonly bytes: Uint8Array;
  readonly added: number;
}

/** A `.voc` file that is there keeps every byte, and gains only the entries that it lacks. */
function vocChanges(model: ObjectModel, output: string, files: ModelFiles): VocChange[] {
  return Object.entries(model.phrases).flatMap(([locale, phrases]) => {
    const file = vocFileFor(output, locale);
    const old = existsSync(file) ? files.bytes(file) : undefined;
    const keys = new Set(old && vocEntries(sourceOf(file, files)).map(({ key }) => key));
    const added = Object.entries(phrases).filter(([key]) => !keys.has(key));
    if (old && added.length === 0) return [];
    // The blank line ends an entry that would otherwise continue.
    const text = (old ? "\n\n" : "") + writeVoc(Object.fromEntries(added));
    const encoding = old?.includes(0) ? decode(old, file).encoding : "UTF-8";
    const bytes = Buffer.concat([old ?? new Uint8Array(), encode(text, { encoding, bom: false }, file)]);
    return [{ file, old, bytes, added: added.length }];
  });
}

/** Writes every file, or else puts back those that it has written. */
async function writeAll(output: string, text: string, changes: readonly VocChange[]): Promise<void> {
  let done = 0;
  try {
    for (; done < changes.length; done++) await writeAtomically(changes[done].file, changes[done].bytes);
    await rewrite(output, text);
  } catch (error) {
    for (const { file, old } of changes.slice(0, done)) await (old ? writeAtomically(file, old) : rm(file));
    refuse(startOf(changes.at(done)?.file ?? output), "unwritable-file", `Cannot write this file. ${reasonFor(error)}`);
  }
}

export async function importModel(
  file: string,
  { output, rules }: ImportFlags,
  read: (file: string) => Uint8Array,
): Promise<Status> {
  if (extname(output).toLowerCase() !== ".bom")
    refuse(startOf(output), "unknown-import", "A model is imported as a .bom file. Give -o a name that ends in .bom.");
  const model = loadModel(file, modelFilesOver(read));
  const files = modelFilesOver(readDisk);
  const users = rulesToCheck(output, rules);
  const lost = vocsBeside(output, files).flatMap((voc) => lostLabels(vocEntries(sourceOf(voc.file, files)), model));
  const changes = vocChanges(model, output, files);
  await writeAll(output, writeBom(model), changes);

  const { size } = model.classes;
  const attributes = [...model.classes.values()].reduce((sum, each) => sum + each.attributes.length, 0);
  const lines = [
    `${output}: ${size} ${size === 1 ? "class" : "classes"}, ${counted(attributes, "attribute")}`,
    ...changes.map((change) => `${change.file}: ${counted(change.added, change.old ? "new phrase" : "phrase")}`),
  ];
  const problems = [...lost];
  for (const user of users) {
    const verdict = brokenBy(output, user, files);
    problems.push(...verdict.problems);
    lines.push(`${user.name}: ${verdict.broken} of ${counted(verdict.sentences, "sentence")} broken`);
  }
  printProblems(problems, file, output, ...users.map(({ name }) => name));
  process.stdout.write(lines.map((line) => `${printableName(line)}\n`).join(""));
  return Status.Clean;
}

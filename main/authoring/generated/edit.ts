/** What the gestures on sentences and on tables have in common. */
import { RulesCompiler } from "../../engine/schematron/compile.js";
import { ANNOTATIONS, ISO_SCHEMATRON } from "../../engine/schematron/vocabulary.js";
import { isNCName } from "../../engine/tree/names.js";
import type { XNode } from "../../engine/tree/node.js";
import { decline } from "../gestures/edits.js";
import { FreshNames, idOf } from "../gestures/references.js";
import type { CompiledFiles } from "../gestures/rewrite.js";
import type { GestureResult, NodeRef } from "../protocol.js";
import { isPattern } from "../roles.js";
import { elementAt, enclosing, includer, itemsOf } from "../rule-files.js";
import { type Annotation, type AnnotationKind, annotationsOf } from "./annotations.js";
import { unreadable, writing } from "./check.js";
import { type Markup, markup } from "./markup.js";
import type { Part, Writer } from "./writer.js";

/** What cannot run fails every message, on any processor, so that it is never taken to have passed. */
export const unfinished = (id: string, kind: AnnotationKind): Part => ({
  content: [
    markup(
      "rule",
      { context: "/*" },
      markup(
        "assert",
        { id, test: "false()", "rw:kind": "unfinished" },
        `This rule did not run, because its ${kind} is not finished. Check the rules to see why.`,
      ),
    ),
  ],
});

/** It has no rules, or only the one that says that it did not run. */
export const isUnfinished = ({ generated }: Annotation): boolean =>
  generated.every((rule) => rule.elements()[0]?.attribute("kind", ANNOTATIONS) === "unfinished");

/** A pattern without an id still needs ids for its fixes. */
export const idFor = ({ id, kind }: Annotation): string => id ?? (kind === "table" ? kind : "rule");

function patternAt(rules: CompiledFiles, place: NodeRef): XNode | undefined {
  const element = elementAt(rules, place);
  return element && enclosing(rules, element).find(isPattern);
}

/** `place` is anywhere in its pattern. Declines one that is gone, or of a later version. */
export function annotationAt(rules: CompiledFiles, kind: AnnotationKind, place: NodeRef): Annotation {
  const pattern = patternAt(rules, place);
  const annotation = annotationsOf(rules, kind).find((each) => each.pattern === pattern);
  if (!annotation) decline(`That ${kind} is no longer there. Select it again.`);
  if (!annotation.isReadable) decline(unreadable(annotation).text);
  return annotation;
}

export interface NewPattern {
  readonly id?: string;
  readonly title?: string;
  /** Any place in a pattern. By default, the new one goes last. */
  readonly after?: NodeRef;
}

/** Selects the first new pattern. One without an id is called `STEM-1`, `STEM-2` and so on. */
export function addPatterns<T extends NewPattern>(
  rules: CompiledFiles,
  stem: string,
  patterns: readonly T[],
  make: (pattern: T, id: string, writer: Writer) => readonly [annotation: Markup, part: Part],
): GestureResult {
  return writing(rules, (writer) => {
    const items = itemsOf(rules);
    const names = new FreshNames(items);
    const taken = new Set(items.map(idOf));
    const fresh = (): string => {
      const id = names.after(`${stem}-0`);
      return patterns.some((each) => each.id === id) ? fresh() : id;
    };
    const ids = patterns.map(({ id }) => id ?? fresh());
    for (const id of ids) writer.reserved.add(id);
    for (const [at, pattern] of patterns.entries()) {
      const [id, { title, after }] = [ids[at], pattern];
      if (!isNCName(id)) decline(`"${id}" cannot name a rule. Start with a letter, and use no spaces.`);
      if (taken.has(id)) decline(`There is already a rule named "${id}".`);
      taken.add(id);
      const [annotation, part] = make(pattern, id, writer);
      const before = after && patternAt(rules, after);
      const head = [...(title ? [markup("title", {}, title)] : []), annotation];
      writer.add(id, head, part, before && includer(rules, before));
    }
  });
}

/** A file for generated rules that has only `head`, which is XML. */
export function newRules(file: string, head: string): { readonly text: string; readonly rules: CompiledFiles } {
  const text = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<schema xmlns="${ISO_SCHEMATRON}" queryBinding="xslt3"`,
    `  xmlns:rw="${ANNOTATIONS}">`,
    `  ${head}`,
    "</schema>\n",
  ].join("\n");
  return { text, rules: new RulesCompiler(() => text).compile(file) };
}

/** Finds the patterns that are generated from an annotation, and tells whether someone has edited them since. */
import { type Place, type Problem, warningAt } from "../../engine/problem.js";
import { ANNOTATIONS, roleOf } from "../../engine/schematron/vocabulary.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { nameOf, placeIn } from "../checks/places.js";
import type { Span } from "../protocol.js";
import { isPattern } from "../roles.js";
import type { RuleFiles } from "../rule-files.js";
import { contentOf, textOf, unescape } from "../source.js";
import { fingerprintOf, markupOf } from "./markup.js";

/** The version of each kind of annotation that is read and written here. */
export const VERSIONS = { sentence: "1", table: "1" } as const;
export type AnnotationKind = keyof typeof VERSIONS;

export interface Annotation {
  readonly kind: AnnotationKind;
  readonly element: XNode;
  readonly pattern: XNode;
  /** The pattern's. */
  readonly id: string | undefined;
  readonly title: string | undefined;
  /** The annotation's own, exactly. For a sentence, this is the sentence. */
  readonly text: string;
  /** The pattern's elements apart from its title, its paragraphs and the annotation. */
  readonly generated: readonly XNode[];
  /** False if it has a version that is not known here. Such a one is never changed. */
  readonly isReadable: boolean;
  /** The generated part is not what was last written there. */
  readonly isOutOfStep: boolean;
}

const isKind = (name: string): name is AnnotationKind => Object.hasOwn(VERSIONS, name);

const known = new WeakMap<XNode, readonly Annotation[]>();

function annotationIn(pattern: XNode, element: XNode, kind: AnnotationKind): Annotation {
  const children = pattern.elements();
  const generated = children.filter(
    (child) => child.name.uri !== ANNOTATIONS && !["title", "p"].includes(roleOf(child) ?? ""),
  );
  const isReadable = (element.attribute("version")?.trim() ?? "1") === VERSIONS[kind];
  return {
    kind,
    element,
    pattern,
    id: pattern.attribute("id")?.trim() || undefined,
    title: children.find((child) => roleOf(child) === "title")?.stringValue,
    text: element.stringValue,
    generated,
    isReadable,
    isOutOfStep:
      isReadable &&
      generated.length > 0 &&
      fingerprintOf(generated.map(markupOf)) !== element.attribute("fingerprint")?.trim(),
  };
}

function annotationsIn(root: XNode): readonly Annotation[] {
  const { tree } = root;
  const found =
    known.get(root) ??
    Object.keys(VERSIONS)
      .flatMap((kind) => [...tree.withCode(tree.codeOf(Kind.Element, ANNOTATIONS, kind))])
      .sort((a, b) => a - b)
      .map((index) => tree.node(index))
      .flatMap((element) => {
        const { parent, name } = element;
        return parent && isPattern(parent) && isKind(name.local) ? annotationIn(parent, element, name.local) : [];
      })
      .filter(({ pattern }, at, all) => all[at - 1]?.pattern !== pattern);
  known.set(root, found);
  return found;
}

/** By file, then in order. A pattern has one at most. */
export const annotationsOf = ({ files }: RuleFiles, kind?: AnnotationKind): Annotation[] =>
  files.flatMap(({ root }) => (root ? annotationsIn(root) : [])).filter((each) => !kind || each.kind === kind);

export const outOfStep = ({ element, kind }: Annotation): Problem =>
  warningAt(
    nameOf(element),
    "out-of-step",
    `The rules under this ${kind} were edited by hand, so the two are out of step, and it is the rules that run. ` +
      `Generate them again, or remove the ${kind}.`,
  );

const UNIT = /<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[([^]*?)\]\]>|<[^>]*>|&[^;]+;|\r\n|[^]/g;

/** For each UTF-16 unit of an element's text, where it is written: it may be a reference, or stand in CDATA. */
function unitsOf(element: XNode, { from, to }: Span): Span[] {
  return [...textOf(element).slice(from, to).matchAll(UNIT)].flatMap(({ 0: written, 1: data, index }) => {
    const start = from + index;
    if (written.startsWith("<![")) {
      const inner = start + "<![CDATA[".length;
      return [...data.matchAll(/\r\n|[^]/g)].map((unit) => ({
        from: inner + unit.index,
        to: inner + unit.index + unit[0].length,
      }));
    }
    const length = written[0] === "<" ? 0 : written[0] === "&" ? unescape(written).length : 1;
    return Array.from({ length }, () => ({ from: start, to: start + written.length }));
  });
}

/** Where a span of an element's text stands in its file. */
export function placeInText(element: XNode, { from, to }: Span): Place {
  const content = contentOf(element);
  if (!content) return nameOf(element);
  const units = unitsOf(element, content);
  const start = units.at(from)?.from ?? units.at(-1)?.to ?? content.from;
  return placeIn(element, start, to > from ? (units.at(to - 1)?.to ?? content.to) : start);
}

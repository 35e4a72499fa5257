/** Turns an assertion that fired, or an error, into a finding. */
import { XNode } from "../tree/node.js";
import { pathOf } from "../tree/path.js";
import type { Frame } from "../xpath/compile/code.js";
import type { XPathError } from "../xpath/error.js";
import { normalizeSpace } from "../xpath/values/cast.js";
import type { Item } from "../xpath/values/item.js";
import type { Finding, Note } from "./finding.js";
import { type Labels, severityOf } from "./labels.js";
import type { CompiledAssertion, CompiledRule, CompiledWording } from "./program.js";
import type { Pattern, Wording } from "./schema.js";
import { type Content, plainText } from "./wording.js";

export interface Rendered extends Wording {
  readonly content: readonly Content[];
}

/** A finding, with the markup that SVRL keeps. */
export interface Result {
  readonly finding: Finding;
  /** The position, among its pattern's firings on its document, of the one that made it. */
  readonly firing: number;
  readonly occasion: Occasion;
  /** Absent if it was an expression of the rule or of the pattern that failed. */
  readonly assertion: CompiledAssertion | undefined;
  readonly labels: Labels;
  readonly text?: Rendered;
  readonly diagnostics: readonly Rendered[];
  readonly properties: readonly Rendered[];
}

/** One rule on one node. */
export interface Occasion {
  readonly pattern: Pattern;
  readonly rule: CompiledRule | undefined;
  readonly node: XNode;
  readonly firing: number;
  /** What `visit-each` has led to from the node. */
  readonly visit?: { readonly item: Item; readonly position: number; readonly size: number };
}

export interface Rendering {
  readonly language: string | undefined;
  /** For the 2025 edition, SchXslt2 fills in a text from the subject. Earlier editions say from the rule's context. */
  readonly fromSubject: boolean;
}

export function resultOf(
  compiled: CompiledAssertion,
  occasion: Occasion,
  item: Item,
  frame: Frame,
  rendering: Rendering,
): Result {
  const { assertion } = compiled;
  const found = compiled.subject?.first(item, frame);
  const subject = found instanceof XNode ? found : undefined;
  const labels = compiled.labels(item, frame);
  const severity = severityOf(labels, occasion.rule?.labels(item, frame) ?? {});
  const focus = (rendering.fromSubject && subject) || item;
  const render = ({ source, content }: CompiledWording): Rendered => ({
    element: source.element,
    language: source.language,
    content: content((frame.current = focus), frame),
  });
  const text = render(compiled.text);
  const diagnostics = inLanguage(compiled.diagnostics, rendering.language).map(render);
  const properties = compiled.properties.map(render);
  const finding: Finding = {
    kind: assertion.kind,
    id: assertion.id ?? null,
    severity,
    text: normalizeSpace(plainText(text.content)),
    ...whereOf(subject ?? occasion.node, assertion.element, assertion.test.text, occasion),
    flag: labels.flag,
    role: labels.role,
    see: assertion.element.attribute("see"),
    diagnostics: diagnostics.map(noteOf),
    properties: properties.map(noteOf),
  };
  return { finding, firing: occasion.firing, occasion, assertion: compiled, labels, text, diagnostics, properties };
}

/** `element` holds the expression `test`, which raised the error. */
export function errorResult(
  error: XPathError,
  element: XNode,
  test: string,
  occasion: Occasion,
  assertion?: CompiledAssertion,
): Result {
  const finding: Finding = {
    kind: "error",
    id: element.attribute("id") ?? null,
    severity: "error",
    text: `${error.message} (${error.code})`,
    ...whereOf(occasion.node, element, test, occasion),
    code: error.code,
    diagnostics: [],
    properties: [],
  };
  return { finding, firing: occasion.firing, occasion, assertion, labels: {}, diagnostics: [], properties: [] };
}

type Where = Pick<Finding, "location" | "line" | "column" | "node" | "source" | "test" | "pattern" | "rule">;

function whereOf(subject: XNode, element: XNode, test: string, { pattern, rule }: Occasion): Where {
  const node = subject.place;
  const { line, column } = node;
  return {
    location: pathOf(subject),
    line,
    column,
    node,
    source: element.place,
    test,
    pattern: pattern.id ?? null,
    rule: rule?.rule.id ?? null,
  };
}

const noteOf = ({ element, language, content }: Rendered): Note => ({
  id: element.attribute("id") ?? "",
  text: normalizeSpace(plainText(content)),
  language,
});

/** Those in the language, or in another of its regions, and those in none. If it has none, all are kept. */
function inLanguage(notes: readonly CompiledWording[], language: string | undefined): readonly CompiledWording[] {
  if (language === undefined) return notes;
  const primary = (tag: string | undefined): string | undefined => tag?.toLowerCase().split("-")[0];
  const exact = notes.filter(({ source }) => source.language?.toLowerCase() === language.toLowerCase());
  const chosen =
    exact.length > 0 ? exact : notes.filter(({ source }) => primary(source.language) === primary(language));
  return chosen.length === 0 ? notes : notes.filter((note) => chosen.includes(note) || !note.source.language);
}

/** Completion and help at a cursor in a field or in a rule file. Nothing here runs an expression. */
import type { XNode } from "../../engine/tree/node.js";
import { escapeValue } from "../gestures/writing.js";
import type { NodeRef } from "../protocol.js";
import { elementAt } from "../rule-files.js";
import { fileOf, nodeNamedBy } from "../source.js";
import { completeMarkup } from "./complete-markup.js";
import { completeExpression } from "./complete-xpath.js";
import { expressionsIn, Written } from "./expressions.js";
import { describeVariables, hoverInExpression } from "./hover.js";
import { type MarkupSite, markupSite, rulesAround } from "./markup.js";
import { shapesOfModel, type Structure } from "./model-shapes.js";
import type { AssistRequest, FieldCursor, Hover, Suggestions } from "./protocol.js";
import type { RuleSet, RuleSource } from "./rule-set.js";
import { declaresVariable, Scopes } from "./scopes.js";
import type { Site } from "./site.js";

export interface Workpiece {
  readonly rules: RuleSource;
  readonly messages: readonly XNode[];
  text(file: string): string;
  /** That of the attached model, if there is one. */
  structure?(rules: RuleSet): Structure | undefined;
}

function siteInField({ expression, offset, item, attribute = "", node }: FieldCursor, work: Workpiece): Site {
  const { messages } = work;
  const rules = work.rules();
  const message = node && messages.find((root) => fileOf(root) === node.file);
  const element = (item && elementAt(rules, item)) ?? rules.schema?.element;
  return { rules, element, attribute, expression, offset, messages, node: message && nodeNamedBy(message, node.from) };
}

interface InFile {
  readonly text: string;
  readonly markup: MarkupSite;
  readonly rules: RuleSet;
  readonly element: XNode;
  /** Present if the cursor is in an expression. */
  readonly xpath?: { readonly site: Site; readonly inFile: (offset: number) => number };
}

function locate(cursor: NodeRef, work: Workpiece): InFile | undefined {
  const text = work.text(cursor.file);
  const markup = markupSite(text, cursor.from);
  if (!markup) return undefined;
  const { rules, element } = rulesAround(work.rules, text, cursor, markup);
  if (!element) return undefined;
  const { attribute } = markup;
  const found = { text, markup, rules, element };
  if (attribute === undefined) return found;
  const written = new Written(text, markup.span);
  const offset = written.inValue(cursor.from);
  const span = expressionsIn(element, attribute, written.value).find(({ from, to }) => from <= offset && offset <= to);
  if (!span) return found;
  // A type is completed as it is after `instance of`.
  const lead = attribute === "as" ? ". instance of " : "";
  const expression = lead + written.value.slice(span.from, span.to);
  const shift = span.from - lead.length;
  const site = { rules, element, attribute, expression, offset: offset - shift, messages: work.messages };
  return { ...found, xpath: { site, inFile: (at) => written.inFile(at + shift) } };
}

function withModel(site: Site, work: Workpiece): Site {
  const structure = work.structure?.(site.rules);
  return structure ? { ...site, model: shapesOfModel(structure) } : site;
}

export function complete(cursor: AssistRequest["cursor"], work: Workpiece): Suggestions | undefined {
  if ("expression" in cursor) return completeExpression(withModel(siteInField(cursor, work), work));
  const found = locate(cursor, work);
  if (!found) return undefined;
  const { text, markup, rules, element, xpath } = found;
  const { from, options } = xpath
    ? completeExpression(withModel(xpath.site, work))
    : completeMarkup(rules, element, markup, text, cursor.from);
  const { quote } = markup;
  if (!quote) return { from, options };
  return {
    from: xpath?.inFile(from) ?? from,
    options: options.map((option) => ({ ...option, insert: escapeValue(option.insert ?? option.label, quote) })),
  };
}

export function hover(cursor: AssistRequest["cursor"], work: Workpiece): Hover | undefined {
  if ("expression" in cursor) return hoverInExpression(siteInField(cursor, work));
  const found = locate(cursor, work);
  if (!found) return undefined;
  const { markup, rules, element, xpath } = found;
  if (markup.attribute === "name" && declaresVariable(element)) {
    return { ...markup.span, ...describeVariables(new Scopes(rules), [element]) };
  }
  const help = xpath && hoverInExpression(xpath.site);
  return help && { ...help, from: xpath.inFile(help.from), to: xpath.inFile(help.to) };
}

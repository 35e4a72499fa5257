/** XML requests and answers, with or without an envelope. */
import { spaceBefore } from "../../engine/fixes/text-edit.js";
import { refuse } from "../../engine/problem.js";
import type { Schema } from "../../engine/schematron/schema.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { parseXml } from "../../engine/tree/parse-xml.js";
import { escapeAttribute, serializeNode } from "../../engine/tree/serialize.js";
import type { Source } from "../../engine/tree/source.js";
import { Excerpt, type Received } from "./excerpt.js";
import { DECISION, DECISION_ID, SERVICE, SOAP, dataXml, isReserved } from "./names.js";
import { standsAlone } from "./root.js";
import { isRequest, requestIn } from "./soap.js";

/** The offset of the document type declaration, or -1. */
function doctypeIn(text: string): number {
  const prolog = /\s+|<\?[^]*?\?>|<!--[^]*?-->/y;
  let at = 0;
  while (prolog.test(text)) at = prolog.lastIndex;
  return text.startsWith("<!DOCTYPE", at) ? at : -1;
}

function refuseDoctype(body: Source): void {
  const at = doctypeIn(body.text);
  if (at >= 0)
    refuse(body.place(at), "dtd-not-allowed", "An envelope or a Decide element cannot have a DTD. Remove it.");
}

/** In a name, or in a value such as that of `xsi:type`. */
const usesPrefix = (markup: string, prefix: string): boolean =>
  markup.includes(`${prefix}:`) && new RegExp(`(?<![\\w.-])${prefix.replaceAll(".", "\\.")}:`).test(markup);

const isWrappers = (uri: string | undefined): boolean => uri === SERVICE || uri === SOAP;

/** Copies an element with the namespaces that it inherits, but for the wrappers' own. */
function copyElement(excerpt: Excerpt, element: XNode): void {
  const { from, to, tree, index, name } = element;
  const inherited = new Map<string, string>();
  let declarations = "";
  for (const [prefix, uri] of element.namespaces()) {
    if (prefix === "xml" || tree.declarations.get(index)?.has(prefix)) continue;
    if (isWrappers(uri) && (prefix === "" || !usesPrefix(excerpt.body.text.slice(from, to), prefix))) continue;
    inherited.set(prefix, uri);
    declarations += ` xmlns${prefix && ":"}${prefix}="${escapeAttribute(uri)}"`;
  }
  excerpt.inherited.set(index, inherited);
  const nameEnd = from + 1 + name.lexical.length;
  excerpt.copy(from, nameEnd);
  excerpt.insert(declarations, nameEnd);
  excerpt.copy(nameEnd, to);
}

/** Its names would be in a wrapper's default namespace, and are in none once it is copied. */
const leavesDefault = (element: XNode): boolean =>
  !isReserved(element.name.local) && isWrappers(element.namespaces().get(""));

/** Where an element starts, with its indentation if that is all of the text before it. */
function indentedFrom({ tree, index, from }: XNode, text: string): number {
  const start = spaceBefore(text, from);
  return tree.kindAt(index - 1) === Kind.Text && tree.starts[index - 1] === start ? start : from;
}

const hasText = (element: XNode): boolean =>
  element.children().some((child) => child.kind === Kind.Text && child.stringValue.trim() !== "");

function unwrap(excerpt: Excerpt, request: XNode, schema: Schema): void {
  if (hasText(request))
    refuse(
      request.place,
      "bad-request",
      "Decide holds an element for each parameter, and no text. Do not escape them.",
    );
  const parameters = request.elements().filter(({ name }) => !isReserved(name.local));
  if (parameters.length === 1 && standsAlone(parameters[0].name.local, schema))
    return copyElement(excerpt, parameters[0]);
  excerpt.wrapper = "message";
  excerpt.insert("<message>", request.from);
  for (const parameter of parameters) {
    excerpt.copy(indentedFrom(parameter, excerpt.body.text), parameter.from);
    copyElement(excerpt, parameter);
  }
  excerpt.insert("</message>", request.from);
}

const isWrapping = (element: XNode): boolean =>
  isRequest(element) || (element.name.uri === SERVICE && element.name.local === "DecideResponse");

/** A DTD or XML 1.1 changes what the markup after it means. */
const dependsOnProlog = (text: string): boolean =>
  doctypeIn(text) >= 0 || /^\s*<\?xml\s+version\s*=\s*.1\.1/.test(text);

/** Throws a `ProblemError` with places in the body. */
export function receiveXml(body: Source, isSoap: boolean, schema: Schema): Received {
  if (isSoap) refuseDoctype(body);
  const whole = parseXml(body.text, body.file);
  const [root] = whole.elements();
  const holder = isSoap ? requestIn(root) : root;
  const own = holder.elements().filter(({ name }) => isReserved(name.local));
  const excerpt = new Excerpt(body);
  if (isWrapping(holder)) {
    refuseDoctype(body);
    unwrap(excerpt, holder, schema);
  } else if (own.length > 0) {
    own.forEach((one, at) => excerpt.copy(at > 0 ? own[at - 1].to : 0, indentedFrom(one, body.text)));
    excerpt.copy(own[own.length - 1].to, body.text.length);
  } else return { message: whole, positionOf: (offset) => body.place(offset) };
  const decisionId = own.findLast(({ name }) => name.local === DECISION_ID)?.stringValue.trim();
  const isRenamed = isWrapping(holder) && holder.elements().some(leavesDefault);
  const message = isRenamed || dependsOnProlog(body.text) ? parseXml(excerpt.text, body.file) : excerpt.treeFrom(whole);
  return { message, decisionId, positionOf: excerpt.positionOf };
}

/** Each as the caller wrote it, unless it depends on the prolog, which an answer cannot carry. */
function parametersOf(message: XNode): string[] {
  const [root] = message.elements();
  const { source } = message.tree;
  const { uri, local } = root.name;
  const isWrapper = uri === "" && local === "message" && root.attributes().length === 0 && !hasText(root);
  return (isWrapper ? root.elements() : [root]).map((element) => {
    if (!source || dependsOnProlog(source.text)) return serializeNode(element);
    const excerpt = new Excerpt(source);
    copyElement(excerpt, element);
    return excerpt.text;
  });
}

export function xmlAnswer(revised: XNode, decisionId: string, decision: object): string {
  const own = dataXml(DECISION_ID, decisionId, "  ") + dataXml(DECISION, decision, "  ");
  const parameters = parametersOf(revised).reduce((all, text) => `${all}  ${text}\n`, "");
  return `<rw:DecideResponse xmlns:rw="${SERVICE}">\n${own}${parameters}</rw:DecideResponse>`;
}

/** XML requests and answers, with or without an envelope. */
import { spaceBefore } from "../../engine/fixes/text-edit.js";
import { ProblemError, refuse } from "../../engine/problem.js";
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
  new RegExp(`(?<![\\w.-])${prefix.replaceAll(".", "\\.")}:`).test(markup);

/** Copies an element with the namespaces that it inherits, but for the wrappers' own. */
function copyElement(excerpt: Excerpt, element: XNode): void {
  const { from, to, tree, index, name } = element;
  let declarations = "";
  for (const [prefix, uri] of element.namespaces()) {
    if (prefix === "xml" || tree.declarations.get(index)?.has(prefix)) continue;
    const isWrappers = uri === SERVICE || uri === SOAP;
    if (isWrappers && (prefix === "" || !usesPrefix(excerpt.body.text.slice(from, to), prefix))) continue;
    declarations += ` xmlns${prefix && ":"}${prefix}="${escapeAttribute(uri)}"`;
  }
  const nameEnd = from + 1 + name.lexical.length;
  excerpt.copy(from, nameEnd);
  excerpt.insert(declarations, nameEnd);
  excerpt.copy(nameEnd, to);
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
  excerpt.insert("<message>", request.from);
  for (const parameter of parameters) {
    excerpt.copy(spaceBefore(excerpt.body.text, parameter.from), parameter.from);
    copyElement(excerpt, parameter);
  }
  excerpt.insert("</message>", request.from);
}

const isWrapping = (element: XNode): boolean =>
  isRequest(element) || (element.name.uri === SERVICE && element.name.local === "DecideResponse");

const PLAIN_ID = new RegExp(`<${DECISION_ID}>([^<>&\\p{C}]*)</${DECISION_ID}>`, "u");

/** Most bodies with an id can have it cut out first, and so be parsed only once. It gives nothing if in any doubt. */
function receiveWithPlainId(body: Source): Received | undefined {
  const { text } = body;
  const match = PLAIN_ID.exec(text);
  if (!match || text.includes("<![CDATA[")) return undefined;
  const cut = spaceBefore(text, match.index);
  if (text[cut - 1] !== ">") return undefined;
  const excerpt = new Excerpt(body);
  excerpt.copy(0, cut);
  excerpt.copy(match.index + match[0].length, text.length);
  try {
    const message = parseXml(excerpt.text, body.file);
    const [root] = message.elements();
    const isInRoot = root.tagEnd <= cut && cut < root.to;
    const isInChild = root.children().some(({ kind, from, to }) => kind !== Kind.Text && from < cut && cut < to);
    if (!isInRoot || isInChild || isWrapping(root) || root.elements().some(({ name }) => isReserved(name.local)))
      return undefined;
    return { message, decisionId: match[1].trim(), positionOf: excerpt.positionOf };
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

/** Throws a `ProblemError` with places in the body. */
export function receiveXml(body: Source, isSoap: boolean, schema: Schema): Received {
  if (isSoap) refuseDoctype(body);
  const plain = !isSoap && receiveWithPlainId(body);
  if (plain) return plain;
  const whole = parseXml(body.text, body.file);
  const [root] = whole.elements();
  const holder = isSoap ? requestIn(root) : root;
  const own = holder.elements().filter(({ name }) => isReserved(name.local));
  const excerpt = new Excerpt(body);
  if (isWrapping(holder)) {
    refuseDoctype(body);
    unwrap(excerpt, holder, schema);
  } else if (own.length > 0) {
    own.forEach(({ from }, at) => excerpt.copy(at > 0 ? own[at - 1].to : 0, spaceBefore(body.text, from)));
    excerpt.copy(own[own.length - 1].to, body.text.length);
  } else return { message: whole, positionOf: (offset) => body.place(offset) };
  const decisionId = own.findLast(({ name }) => name.local === DECISION_ID)?.stringValue.trim();
  const { positionOf } = excerpt;
  return { message: parseXml(excerpt.text, body.file), decisionId, positionOf };
}

/** Each as the caller wrote it, unless it depends on the prolog, which an answer cannot carry. */
function parametersOf(message: XNode): string[] {
  const [root] = message.elements();
  const { source } = message.tree;
  const { uri, local } = root.name;
  const isWrapper = uri === "" && local === "message" && root.attributes().length === 0 && !hasText(root);
  return (isWrapper ? root.elements() : [root]).map((element) => {
    if (!source || doctypeIn(source.text) >= 0 || /^\s*<\?xml\s+version\s*=\s*.1\.1/.test(source.text))
      return serializeNode(element);
    const excerpt = new Excerpt(source);
    copyElement(excerpt, element);
    return excerpt.text;
  });
}

export function xmlAnswer(revised: XNode, decisionId: string, decision: object): string {
  const own = dataXml(DECISION_ID, decisionId, "  ") + dataXml(DECISION, decision, "  ");
  const parameters = parametersOf(revised).map((text) => `  ${text}\n`);
  return `<rw:DecideResponse xmlns:rw="${SERVICE}">\n${own}${parameters.join("")}</rw:DecideResponse>`;
}

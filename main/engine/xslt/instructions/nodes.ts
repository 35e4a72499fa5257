/** Instructions that make nodes. */
import { type Name, XML_NAMESPACE, isNCName, splitQName } from "../../tree/names.js";
import { Kind, XNode } from "../../tree/node.js";
import { refuse, warningAt } from "../../problem.js";
import type { Evaluator } from "../../xpath/compile/code.js";
import { singleOf } from "../../xpath/compile/operands.js";
import { fail } from "../../xpath/error.js";
import { type Item, XArray, XFunction, flatten, stringValue } from "../../xpath/values/item.js";
import { XMap } from "../../xpath/values/map.js";
import { XSLT } from "../host.js";
import { type Instruction, always, forEachFocus, fromCode, itself, toCode } from "../instruction.js";
import { type InstructionCompiler, type Site, failingCode } from "../site.js";
import { type Text, flag, inheritedValues, isXslt, isYes, listedNamespaces, required, whereIs } from "../syntax.js";
import { simpleContent } from "./content.js";

const textNode = (value: Evaluator<string>): Instruction => ({
  write: (item, frame, out) => out.text(value(item, frame)),
});

export function literalText({ node, value }: Text, site: Site): Instruction {
  const expands = isYes(inheritedValues(node, "expand-text").at(0));
  return textNode(expands ? site.valueTemplate(node, value) : always(value));
}

function text(element: XNode, site: Site): Instruction {
  const [inner] = element.elements();
  if (inner) refuse(inner.place, "XTSE0010", "xsl:text holds only text.");
  return literalText({ node: element, value: element.stringValue }, site);
}

function contentOf(element: XNode, site: Site): Instruction {
  const sets = element.attributeNode("use-attribute-sets", isXslt(element) ? "" : XSLT);
  if (!sets) return site.body(element.children());
  const problem = `use-attribute-sets on ${whereIs(sets)} is not supported.`;
  site.program.host.report(warningAt(sets.place, "unsupported-xslt", problem));
  return fromCode(failingCode("XTDE1450", problem));
}

export function literalElement(element: XNode, site: Site): Instruction {
  const excluded = ["exclude-result-prefixes", "extension-element-prefixes"].flatMap((list) =>
    listedNamespaces(element, list),
  );
  const namespaces = [...element.namespaces()].filter(([, uri]) => ![XSLT, XML_NAMESPACE, ...excluded].includes(uri));
  const attributes = element
    .attributes()
    .filter(({ name }) => name.uri !== XSLT)
    .map((attribute) => ({ name: attribute.name, value: site.valueTemplate(attribute) }));
  const { write } = contentOf(element, site);
  const { baseUri } = site.scopeAt(element);
  return {
    write: (item, frame, out) =>
      out.parent(element.name, baseUri, () => {
        for (const [prefix, uri] of namespaces) out.namespace(prefix, uri);
        for (const { name, value } of attributes) out.attribute(name, value(item, frame));
        write(item, frame, out);
      }),
  };
}

function computedName(element: XNode, site: Site, notAName: string, notDeclared: string): Evaluator<Name> {
  const written = site.valueTemplate(required(element, "name"));
  const namespace = site.setting(element, "namespace", undefined);
  const { namespaces } = site.scopeAt(element);
  const unprefixed = (isXslt(element, "element") && element.namespaces().get("")) || "";
  return (item, frame) => {
    const lexical = written(item, frame).trim();
    const { prefix, local } = splitQName(lexical) ?? fail(notAName, `"${lexical}" cannot be the name of a node.`);
    if (lexical === "xmlns" && isXslt(element, "attribute")) fail("XTDE0855", "Make a namespace with xsl:namespace.");
    const uri =
      namespace(item, frame) ??
      (prefix === "" ? unprefixed : namespaces.get(prefix)) ??
      fail(notDeclared, `The prefix of "${lexical}" is not declared.`);
    return { uri, local, prefix: uri === "" ? "" : uri === XML_NAMESPACE ? "xml" : prefix };
  };
}

function parentNode(element: XNode, site: Site, name: Evaluator<Name | undefined>): Instruction {
  const { write } = contentOf(element, site);
  const { baseUri } = site.scopeAt(element);
  return { write: (item, frame, out) => out.parent(name(item, frame), baseUri, () => write(item, frame, out)) };
}

function attribute(element: XNode, site: Site): Instruction {
  const name = computedName(element, site, "XTDE0850", "XTDE0860");
  const value = simpleContent(element, site);
  return { write: (item, frame, out) => out.attribute(name(item, frame), value(item, frame)) };
}

function namespace(element: XNode, site: Site): Instruction {
  const name = site.valueTemplate(required(element, "name"));
  const value = simpleContent(element, site);
  return {
    write(item, frame, out) {
      const prefix = name(item, frame).trim();
      if (prefix === "xmlns" || (prefix !== "" && !isNCName(prefix))) fail("XTDE0920", `"${prefix}" is not a prefix.`);
      out.namespace(prefix, value(item, frame) || fail("XTDE0930", "xsl:namespace needs a URI that is not empty."));
    },
  };
}

function comment(element: XNode, site: Site): Instruction {
  const value = simpleContent(element, site);
  return {
    write: (item, frame, out) => out.leaf((builder) => builder.comment(value(item, frame).replace(/-(?=-|$)/g, "- "))),
  };
}

function processingInstruction(element: XNode, site: Site): Instruction {
  const name = site.valueTemplate(required(element, "name"));
  const value = simpleContent(element, site);
  return {
    write(item, frame, out) {
      const target = name(item, frame).trim();
      if (!isNCName(target) || target.toLowerCase() === "xml") {
        fail("XTDE0890", `"${target}" cannot be the name of a processing instruction.`);
      }
      out.leaf((builder) => builder.instruction(target, value(item, frame).trimStart().replaceAll("?>", "? >")));
    },
  };
}

function copy(element: XNode, site: Site): Instruction {
  const select = site.optional(element, "select");
  const withNamespaces = flag(element, "copy-namespaces", true);
  const content = contentOf(element, site).write;
  const write: Instruction["write"] = (item, frame, out) => {
    if (item === undefined) fail("XTTE0945", "xsl:copy has no context item to copy.");
    if (!(item instanceof XNode)) return out.item(item);
    if (item.kind > Kind.Element) return out.copy(item);
    out.shallowCopy(item, withNamespaces, () => content(item, frame, out));
  };
  if (!select) return { write };
  const selected = singleOf(select, "What xsl:copy selects");
  return {
    write(item, frame, out) {
      const only = selected(item, frame);
      if (only !== undefined) forEachFocus([only], frame, itself, (focus) => write(focus, frame, out));
    },
  };
}

function copyOf(element: XNode, site: Site): Instruction {
  const { all } = site.required(element, "select");
  const withNamespaces = flag(element, "copy-namespaces", true);
  return {
    write(item, frame, out) {
      for (const selected of all(item, frame)) {
        if (selected instanceof XNode) out.copy(selected, withNamespaces);
        else out.item(selected);
      }
    },
  };
}

function isPopulated(item: Item): boolean {
  if (item instanceof XNode && item.kind <= Kind.Element) return item.children().length > 0;
  if (item instanceof XArray) return flatten([item]).some(isPopulated);
  if (item instanceof XMap) return item.size > 0;
  return item instanceof XFunction || stringValue(item) !== "";
}

function wherePopulated(element: XNode, site: Site): Instruction {
  const { all } = toCode(site.body(element.children()));
  return { write: (item, frame, out) => out.sequence(all(item, frame).filter(isPopulated)) };
}

export const CONSTRUCTORS: Readonly<Record<string, InstructionCompiler>> = {
  text,
  "value-of": (element, site) => textNode(simpleContent(element, site)),
  element: (element, site) => parentNode(element, site, computedName(element, site, "XTDE0820", "XTDE0830")),
  document: (element, site) => parentNode(element, site, always(undefined)),
  attribute,
  namespace,
  comment,
  "processing-instruction": processingInstruction,
  copy,
  "copy-of": copyOf,
  "where-populated": wherePopulated,
};

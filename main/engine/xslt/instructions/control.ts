/** Instructions that choose, pass on or stop. */
import { refuse } from "../../problem.js";
import type { Name } from "../../tree/names.js";
import { XNode } from "../../tree/node.js";
import { type Code, itemCode, many, one } from "../../xpath/compile/code.js";
import { asXPathError } from "../../xpath/compile/compile.js";
import { nativeOf } from "../../xpath/compile/operands.js";
import { ifCode } from "../../xpath/compile/operators.js";
import { XPathError, fail } from "../../xpath/error.js";
import { ERR, nameKey } from "../../xpath/namespaces.js";
import { type Atomic, QName } from "../../xpath/values/atomic.js";
import { sameKey } from "../../xpath/values/compare.js";
import { EMPTY, type Sequence, describe } from "../../xpath/values/item.js";
import { type Entry, XMap } from "../../xpath/values/map.js";
import { ANY_USE, type Instruction, fromCode, toCode } from "../instruction.js";
import type { InstructionCompiler, Site } from "../site.js";
import { childrenBut, childrenNamed, isXslt, isYes, parseName, significant, tokensOf, whereIs } from "../syntax.js";
import { localCode } from "../variables.js";
import { selectOrBody, simpleContent } from "./content.js";

function branch(condition: Code, yes: Instruction, no: Instruction): Instruction {
  const { test } = condition;
  return {
    code: yes.code && no.code && ifCode(condition, yes.code, no.code),
    write: (item, frame, out) => (test(item, frame) ? yes : no).write(item, frame, out),
  };
}

function choose(element: XNode, site: Site): Instruction {
  const parts = significant(element.children())
    .map((part) => (part instanceof XNode ? part : part.node))
    .filter(site.program.isUsed);
  const otherwise = parts.length > 0 && isXslt(parts[parts.length - 1], "otherwise") ? parts.pop() : undefined;
  const odd = parts.length === 0 ? element : parts.find((part) => !isXslt(part, "when"));
  if (odd) refuse(odd.place, "XTSE0010", "xsl:choose holds one or more xsl:when, and then at most one xsl:otherwise.");
  return parts
    .map((when) => ({ test: site.required(when, "test"), body: site.body(when.children()) }))
    .reduceRight((rest, { test, body }) => branch(test, body, rest), site.body(otherwise?.children() ?? []));
}

/** The error that an `xsl:message` or an `xsl:assert` ends with. */
function termination(element: XNode, site: Site, standardCode: string): (text: string) => Instruction["write"] {
  const written = site.setting(element, "error-code", "");
  const { namespaces } = site.scopeAt(element);
  return (text) => (item, frame) => {
    const name = parseName(written(item, frame), namespaces);
    const message = text || `<${element.name.lexical}> on ${whereIs(element)} stopped the evaluation.`;
    throw new XPathError(name?.local ?? standardCode, message, undefined, name);
  };
}

function message(element: XNode, site: Site): Instruction {
  const text = simpleContent(element, site);
  const terminate = site.setting(element, "terminate", "no");
  const stop = termination(element, site, "XTMM9000");
  return {
    write(item, frame, out) {
      if (isYes(terminate(item, frame))) stop(text(item, frame))(item, frame, out);
      try {
        frame.run.trace?.(text(item, frame));
      } catch (error) {
        // A message that cannot be made must not change the result.
        frame.run.trace?.(asXPathError(error).message);
      }
    },
  };
}

function assert(element: XNode, site: Site): Instruction {
  const { test } = site.required(element, "test");
  const text = simpleContent(element, site);
  const stop = termination(element, site, "XTMM9001");
  return { write: (item, frame, out) => (test(item, frame) ? undefined : stop(text(item, frame))(item, frame, out)) };
}

function errorTest(clause: XNode, site: Site): (name: Name) => boolean {
  const attribute = clause.attributeNode("errors");
  if (!attribute) return () => true;
  const tests = tokensOf(attribute.stringValue).map((token): Partial<Name> => {
    if (token.startsWith("*")) return token === "*" ? {} : { local: token.slice(2) };
    return token.endsWith("*")
      ? { uri: site.name(attribute, `${token.slice(0, -1)}any`).uri }
      : site.name(attribute, token);
  });
  return (name) => tests.some(({ uri = name.uri, local = name.local }) => uri === name.uri && local === name.local);
}

const ERROR_VARIABLES = ["code", "description", "value", "module", "line-number", "column-number"];

function tryCatch(element: XNode, site: Site): Instruction {
  const { all } = toCode(selectOrBody(element, site, childrenBut(element, "catch")));
  const slots = ERROR_VARIABLES.map(() => site.reserve());
  const inner = ERROR_VARIABLES.reduce(
    (outer, local, at) => outer.binding(nameKey(ERR, local), localCode(many("item"), slots[at])),
    site,
  );
  const clauses = childrenNamed(element, "catch").map((clause) => ({
    catches: errorTest(clause, site),
    body: selectOrBody(clause, inner),
  }));
  if (clauses.length === 0) refuse(element.place, "XTSE0010", "xsl:try needs an xsl:catch.");
  return {
    write(item, frame, out) {
      let items: Sequence;
      try {
        items = all(item, frame.fork());
      } catch (thrown) {
        const error = asXPathError(thrown);
        const { uri, local, prefix } = error.qname ?? { uri: ERR, local: error.code, prefix: "err" };
        const name = new QName(uri, local, prefix);
        const clause = clauses.find(({ catches }) => catches(name));
        if (!clause) throw error;
        const values = [[name], [error.message]];
        slots.forEach((slot, at) => (frame.locals[slot] = values[at] ?? EMPTY));
        return clause.body.write(item, frame, out);
      }
      out.sequence(items);
    },
  };
}

function map(element: XNode, site: Site): Instruction {
  const { all } = toCode(site.body(element.children()));
  return fromCode(
    itemCode(one("item"), ANY_USE, (item, frame) => {
      const entries = new Map<unknown, Entry>();
      for (const part of all(item, frame)) {
        if (!(part instanceof XMap)) fail("XTTE3375", `xsl:map is made of maps, not of ${describe([part])}.`);
        for (const entry of part.entries()) {
          if (entries.has(sameKey(entry[0]))) fail("XTDE3365", `xsl:map has ${describe([entry[0]])} as a key twice.`);
          entries.set(sameKey(entry[0]), entry);
        }
      }
      return XMap.of(entries.values());
    }),
  );
}

function mapEntry(element: XNode, site: Site): Instruction {
  const type = { item: { type: "atomic", name: "anyAtomicType" }, occurrence: "" } as const;
  const key = nativeOf(site.required(element, "key"), type, "The key of xsl:map-entry");
  const { all } = toCode(selectOrBody(element, site));
  return fromCode(
    itemCode(one("item"), ANY_USE, (item, frame) => XMap.of([[key(item, frame) as Atomic, all(item, frame)]])),
  );
}

export const CONTROL: Readonly<Record<string, InstructionCompiler>> = {
  sequence: (element, site) => selectOrBody(element, site),
  if: (element, site) => branch(site.required(element, "test"), site.body(element.children()), site.body([])),
  choose,
  message,
  assert,
  try: tryCatch,
  map,
  "map-entry": mapEntry,
};

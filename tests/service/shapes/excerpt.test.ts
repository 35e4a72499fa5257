import fc from "fast-check";
import { expect, test } from "vitest";
import { RulesCompiler } from "../../../main/engine/schematron/compile.js";
import type { XNode } from "../../../main/engine/tree/node.js";
import { parseJson } from "../../../main/engine/tree/parse-json.js";
import { parseXml } from "../../../main/engine/tree/parse-xml.js";
import { Source } from "../../../main/engine/tree/source.js";
import { receiveJson } from "../../../main/service/shapes/json.js";
import { receiveXml } from "../../../main/service/shapes/xml.js";
import { enveloped, schemaOf } from "./ruleset.js";

const schema = new RulesCompiler(() => schemaOf("<pattern/>")).compile("/own.sch").schema!;
const SEEDED = { seed: 9, numRuns: 300 };

const plain = (node: XNode): unknown => [
  [node.kind, node.name.uri, node.name.lexical, node.stringValue, node.from, node.to, ...node.namespaces()],
  [...node.attributes(), ...node.children()].map(plain),
];
const textOf = ({ tree }: XNode) => tree.source?.text ?? "";

const joined = (...parts: string[]) => fc.array(fc.constantFrom(...parts), { maxLength: 6 }).map((all) => all.join(""));
const MARKUP = [
  "<__DecisionID__>7</__DecisionID__>",
  '<__Decision__ a="1"><valid/></__Decision__>',
  '<a b="&lt;" p:c="1">x&amp;<b/>y</a>',
  '<p:a xmlns="urn:own" xmlns:q="urn:q"><q:b> </q:b><c/></p:a>',
  '<e xmlns=""/>',
  "<!-- c -->",
  "<?p i?>",
  "\r\n  ",
  "&#32;",
  "<![CDATA[ ]]>",
];

test("the tree of a document without its id is that of its text", () => {
  fc.assert(
    fc.property(joined(...MARKUP, "words "), (content) => {
      const body = `<?xml version="1.0"?>\n<!--a--><r xmlns:p="urn:p" n="1">${content}</r><?z?>\n`;
      const { message } = receiveXml(new Source("body", body), false, schema);
      expect(textOf(message)).not.toContain("__Decision");
      expect(plain(message)).toEqual(plain(parseXml(textOf(message), "body")));
    }),
    SEEDED,
  );
});

test("so is the tree of what an envelope holds", () => {
  const defaults = fc.constantFrom("", 'xmlns="urn:outer"', 'xmlns="urn:rulewright:decision"');
  fc.assert(
    fc.property(joined(...MARKUP, "<d:own/>"), defaults, (content, outer) => {
      const body = enveloped(content, "<s:Header><h/></s:Header>", `xmlns:p="urn:p" ${outer}`);
      const { message } = receiveXml(new Source("body", body), true, schema);
      expect(plain(message)).toEqual(plain(parseXml(textOf(message), "body")));
    }),
    SEEDED,
  );
});

test("so is that of JSON", () => {
  const key = fc.constantFrom("__DecisionID__", "__Decision__", "a", "b c");
  fc.assert(
    fc.property(fc.dictionary(key, fc.jsonValue({ maxDepth: 2 })), fc.nat(2), (object, indent) => {
      const body = JSON.stringify("__DecisionID__" in object ? { ...object, __DecisionID__: 7 } : object, null, indent);
      const { message } = receiveJson(new Source("body", ` ${body}\n`));
      expect(plain(message)).toEqual(plain(parseJson(textOf(message), "body")));
    }),
    SEEDED,
  );
});

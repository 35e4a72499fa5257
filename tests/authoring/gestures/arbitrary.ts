/** Random gestures, and awkward rules to make them on. */
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { subtree } from "../../../main/authoring/roles.js";
import { isLayout, nodeNamedBy, refTo } from "../../../main/authoring/source.js";
import { ISO_SCHEMATRON } from "../../../main/engine/schematron/vocabulary.js";
import { MAIN } from "./draft.js";

export const RUNS = { seed: 2025, numRuns: Number(process.env.PROPERTY_RUNS ?? 100) };

export const TEXTS = {
  [MAIN]: readFileSync("samples/purchase-order/purchase-order.sch", "utf8").replace(
    "<diagnostics>",
    '<include href="/part.sch"/><diagnostics>',
  ),
  "/part.sch": `<?x y?><s:pattern xmlns:s='${ISO_SCHEMATRON}' xmlns='urn:d' xmlns:x='urn:x'><s:rule context = 'a' x:y='&#65;'
><s:report test='b'><![CDATA[<]]><s:emph>e</s:emph> <b/></s:report ><!--c--><s:assert test='c'/></s:rule>
\t<s:rule context='c'>\n\n\t\t<x:z><z xmlns=''/></x:z> <!-- z -->\n\n\t</s:rule></s:pattern>`,
};

const pieces = [..."ab <>&\"'-?\n😀é", "]]>", "&amp;", "{{", "}}", "{a}", "{name()}"];
export const text = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(""));
const name = fc.constantFrom("id", "test", "x:y", "xmlns:x", "xmlns", "a b", "rule", "");
export const role = fc.constantFrom(
  ..."ns let param phase active pattern group rules rule assert report extends title p diagnostic property".split(" "),
);
export const side = fc.constantFrom("before", "after", "inside");
export const pick = fc.nat(9999);

export const nodesOf = (draft) =>
  draft.rules().files.flatMap(({ root }) => subtree(root).filter((node) => node !== root && !isLayout(node)));
export const choose = (nodes, at) => refTo(nodes[at % nodes.length]);
export const nodeAt = (draft, { file, from }) =>
  nodeNamedBy(draft.rules().files.find((part) => part.file === file).root, from);

export const gesture = fc
  .record({ kind: fc.nat(10), a: pick, b: pick, text, name, role, side, flag: fc.boolean() })
  .map(({ kind, a, b, text, name, role, side, flag }) => (nodes) => {
    const [node, other] = [choose(nodes, a), choose(nodes, b)];
    return [
      { kind: "set-attribute", element: node, name, value: flag ? text : null },
      { kind: "rename", node, name },
      { kind: "set-text", node, text },
      { kind: "set-message", element: node, text },
      { kind: "set-title", element: node, text },
      { kind: "add", role, parent: node, after: flag ? other : undefined },
      { kind: "add-node", node: flag ? "text" : "comment", parent: node, text },
      { kind: "duplicate", node },
      { kind: "delete", node },
      { kind: "move", node, target: other, side },
      { kind: "insert-expression", file: node.file, at: { from: b % 200, to: b % 200 }, expression: text },
    ][kind];
  });

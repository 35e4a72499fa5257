import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ISO_SCHEMATRON, roleOf } from "../../../main/engine/schematron/vocabulary.js";
import { messageText } from "../../../main/authoring/gestures/message.js";
import { checkGrammar } from "../../../main/authoring/grammar.js";
import { subtree } from "../../../main/authoring/roles.js";
import { isLayout, nodeNamedBy, refTo, writtenAttribute } from "../../../main/authoring/source.js";
import { Kind } from "../../../main/engine/tree/node.js";
import { Draft, MAIN } from "./draft.js";

const RUNS = { seed: 2025, numRuns: Number(process.env.PROPERTY_RUNS ?? 100) };

const TEXTS = {
  [MAIN]: readFileSync("samples/purchase-order/purchase-order.sch", "utf8").replace(
    "<diagnostics>",
    '<include href="/part.sch"/><diagnostics>',
  ),
  "/part.sch": `<?x y?><s:pattern xmlns:s='${ISO_SCHEMATRON}' xmlns='urn:d' xmlns:x='urn:x'><s:rule context = 'a' x:y='&#65;'
><s:report test='b'><![CDATA[<]]><s:emph>e</s:emph> <b/></s:report ><!--c--><s:assert test='c'/></s:rule>
\t<s:rule context='c'>\n\n\t\t<x:z><z xmlns=''/></x:z> <!-- z -->\n\n\t</s:rule></s:pattern>`,
};

const pieces = [..."ab <>&\"'-?\n😀é", "]]>", "&amp;", "{{", "}}", "{a}", "{name()}"];
const text = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(""));
const name = fc.constantFrom("id", "test", "x:y", "xmlns:x", "xmlns", "a b", "rule", "");
const role = fc.constantFrom(
  ..."ns let param phase active pattern group rules rule assert report extends title p diagnostic property".split(" "),
);
const side = fc.constantFrom("before", "after", "inside");
const pick = fc.nat(9999);

const nodesOf = (draft) =>
  draft.rules().files.flatMap(({ root }) => subtree(root).filter((node) => node !== root && !isLayout(node)));
const choose = (nodes, at) => refTo(nodes[at % nodes.length]);
const nodeAt = (draft, { file, from }) =>
  nodeNamedBy(draft.rules().files.find((part) => part.file === file).root, from);

const gesture = fc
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

describe("any gesture", () => {
  it("is refused with a reason, or gives ordered changes that leave every file well-formed", () =>
    fc.assert(
      fc.property(fc.array(gesture, { maxLength: 8 }), (gestures) => {
        const draft = new Draft(TEXTS);
        for (const next of gestures) {
          const { refused = "It was made.", edits = [], select } = draft.make(next(nodesOf(draft)));
          expect(refused).toMatch(/^\S.*\.$/s);
          const offsets = edits.map(({ changes }) => changes.flatMap(({ from, to }) => [from, to]));
          expect(offsets).toEqual(offsets.map((list) => list.toSorted((x, y) => x - y)));
          expect(select && nodeAt(draft, select).from).toBe(select?.from);
        }
        expect(() => draft.rules()).not.toThrow();
      }),
      RUNS,
    ));

  it("that sets an attribute gives it that value and touches nothing else", () =>
    fc.assert(
      fc.property(pick, fc.array(text, { maxLength: 3 }), (at, values) => {
        const draft = new Draft(TEXTS);
        const element = choose(nodesOf(draft).filter(roleOf), at);
        for (const value of values) {
          draft.make({ kind: "set-attribute", element, name: "note", value });
          expect(writtenAttribute(nodeAt(draft, element), "note").value).toBe(value);
        }
        draft.make({ kind: "set-attribute", element, name: "note", value: null });
        expect(draft.texts).toEqual(TEXTS);
      }),
      RUNS,
    ));

  it("that sets an assertion's text makes it read so", () =>
    fc.assert(
      fc.property(pick, fc.array(text, { maxLength: 3 }), (at, values) => {
        const draft = new Draft(TEXTS);
        const assertions = nodesOf(draft).filter((node) => /assert|report/.test(roleOf(node)));
        const element = choose(assertions, at);
        for (const value of values) {
          draft.make({ kind: "set-message", element, text: value });
          expect(messageText(nodeAt(draft, element))).toBe(value.replace(/\s+/g, " ").trim());
        }
      }),
      RUNS,
    ));

  it("that adds an item keeps to the grammar", () =>
    fc.assert(
      fc.property(fc.array(fc.tuple(pick, role), { maxLength: 10 }), (additions) => {
        const draft = new Draft(TEXTS);
        for (const [at, role] of additions) {
          const parents = nodesOf(draft).filter((node) => /schema|phase|pattern|group|rule/.test(roleOf(node)));
          draft.make({ kind: "add", role, parent: choose(parents, at) });
        }
        expect(draft.rules().files.flatMap(({ root }) => checkGrammar(root))).toEqual([]);
      }),
      RUNS,
    ));

  it("that moves a node loses nothing and keeps every name in its namespace", () =>
    fc.assert(
      fc.property(pick, pick, side, (a, b, side) => {
        const draft = new Draft(TEXTS);
        const census = () =>
          nodesOf(draft)
            .filter(({ kind }) => kind !== Kind.Text)
            .map((node) => `${node.name.uri} ${node.name.local} ${node.kind === Kind.Element ? "" : node.stringValue}`)
            .sort();
        const before = census();
        const movable = nodesOf(draft).filter(({ kind }) => kind !== Kind.Attribute);
        const { refused = "" } = draft.make({
          kind: "move",
          node: choose(movable, a),
          target: choose(movable, b),
          side,
        });
        expect(refused).not.toMatch(/malformed/);
        expect(census()).toEqual(before);
      }),
      RUNS,
    ));
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { roleOf } from "../../../main/engine/schematron/vocabulary.js";
import { messageText } from "../../../main/authoring/gestures/message.js";
import { checkGrammar } from "../../../main/authoring/grammar.js";
import { writtenAttribute } from "../../../main/authoring/source.js";
import { Kind } from "../../../main/engine/tree/node.js";
import { choose, gesture, nodeAt, nodesOf, pick, role, RUNS, side, text, TEXTS } from "./arbitrary.js";
import { Draft } from "./draft.js";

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

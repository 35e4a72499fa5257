import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type Change, newText } from "../../../main/engine/fixes/changes.js";
import { editsFor } from "../../../main/engine/fixes/edits.js";
import { applyEdits } from "../../../main/engine/fixes/text-edit.js";
import { parseMessage } from "../../../main/engine/tree/message.js";
import { Kind } from "../../../main/engine/tree/node.js";
import { after } from "./support.js";

const set = (match: string, select: string) => `<sqf:replace match="${match}" node-type="keep" select="${select}"/>`;
const add = (key: string, select: string, more = 'position="last-child"') =>
  `<sqf:add node-type="element" target="${key}" select="${select}" ${more}/>`;
const remove = (match: string) => `<sqf:delete match="${match}"/>`;

describe("a fix in a JSON message", () => {
  it.each([
    ['{"a": 1.50}', set("a", "'2.50'"), '{"a": 2.50}'],
    ['{"a": "007"}', set("a", "8"), '{"a": "8"}'],
    ['{"a": 1}', set("a", "'say &quot;no&quot;'"), '{"a": "say \\"no\\""}'],
    ['{"a": null}', set("a", "true()"), '{"a": true}'],
    ['{"a": null}', '<sqf:add match="a" select="3"/>', '{"a": 3}'],
    ['{"a": 1}', '<sqf:replace match="a"><a null="true"/></sqf:replace>', '{"a": null}'],
    ['{"a": [true, true]}', `<sqf:replace match="a[2]/text()" select="'false'"/>`, '{"a": [true, false]}'],
    ['{"a": "x-y-z"}', '<sqf:stringReplace match="a/text()" regex="-">+</sqf:stringReplace>', '{"a": "x+y+z"}'],
    ['{"a" : 1}', '<sqf:replace match="a" node-type="element" target="b" select="node()"/>', '{"b" : 1}'],
    ['{"a": {"x": [1], "y": 2}}', set("a", "x"), '{"a": {"x": [1]}}'],
    ['{"a b": 1}', set("a_b", "2"), '{"a b": 2}'],
    ['{"a b": 1}', `<sqf:replace match="a_b/text()" select="2"/>`, '{"a b": 2}'],
  ])("sets a value in %s by %s", (text, command, expected) => expect(after(text, command)).toBe(expected));

  it.each([
    ["{}", add("a", "1") + add("b", "'1'"), '{"a": 1, "b": "1"}'],
    ['{\n\t"a": 1\n}', add("b", "2"), '{\n\t"a": 1,\n\t"b": 2\n}'],
    ['{"a":1}', add("b", "2", ""), '{"b":2,"a":1}'],
    ['{"a": [1, 3]}', add("a", "'2'", 'match="a[1]" position="after"'), '{"a": [1, 2, 3]}'],
    ['{"a": [], "b": 1}', add("a", "2"), '{"a": [2], "b": 1}'],
    ['{"a": 1}', add("a", "2"), '{"a": [1, 2]}'],
    ['{"a": 1}', remove("a") + add("a", "2"), '{"a": 2}'],
    ["[1]", add("item", "2"), "[1, 2]"],
    ["{}", '<sqf:add><a key="a b"><c>x</c><c>y</c></a></sqf:add>', '{"a b": {"c": ["x", "y"]}}'],
    ['{"a": {"n": 1.0}, "b": {}}', '<sqf:add match="b" select="../a"/>', '{"a": {"n": 1.0}, "b": {"a": {"n": 1.0}}}'],
  ])("adds to %s by %s", (text, command, expected) => expect(after(text, command)).toBe(expected));

  it.each([
    ['{\n  "a": 1,\n  "b": 2\n}', "a", '{\n  "b": 2\n}'],
    ['{\n  "a": 1,\n  "b": 2\n}', "b", '{\n  "a": 1\n}'],
    ['{\n  "a": 1,\n  "b": 2\n}', "*", "{}"],
    ['{"a": [1, 2, 3]}', "a[. != 2]", '{"a": [2]}'],
    ['{"a": [1]}', "a", '{"a": []}'],
  ])("removes from %j: %s", (text, match, expected) => expect(after(text, remove(match))).toBe(expected));

  it.each(["<sqf:delete/>", '<sqf:add node-type="comment"/>', "<sqf:add>text</sqf:add>", add("b", "1", 'match="a"')])(
    "refuses %s",
    (command) => expect(() => after('{"a": 1}', command)).toThrow(/JSON/),
  );

  it("sets, removes and adds any members at once, whatever the layout", () => {
    const steps = fc.array(
      fc.tuple(fc.constantFrom("keep", "set", "remove"), fc.boolean(), fc.string({ minLength: 1 })),
    );
    fc.assert(
      fc.property(steps, fc.constantFrom(0, 2), (plan, indent) => {
        const text = JSON.stringify(Object.fromEntries(plan.map((_, at) => [`k${at}`, "old"])), null, indent);
        const message = parseMessage(text, "/message");
        const changes: Change[] = [];
        const expected: string[][] = [];
        for (const [at, anchor] of message.elements()[0].elements().entries()) {
          const [action, adds, value] = plan[at];
          const member = (local: string) => [
            { kind: Kind.Element, name: { uri: "", prefix: "", local }, stringValue: "", content: [newText(value)] },
          ];
          if (action !== "keep")
            changes.push({ kind: "replace", anchor, content: action === "set" ? member(`k${at}`) : [] });
          if (action !== "remove") expected.push([`k${at}`, action === "set" ? value : "old"]);
          if (adds) changes.push({ kind: "add", anchor, position: "after", content: member(`n${at}`) });
          if (adds) expected.push([`n${at}`, value]);
        }
        expect(Object.entries(JSON.parse(applyEdits(text, editsFor(message, changes))))).toEqual(expected);
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

import { expect, it } from "vitest";
import { parseMessage } from "../../../main/engine/tree/message.js";
import { serializeNode } from "../../../main/engine/tree/serialize.js";

it.each([
  ['{"a": {"b": "x\\u00e9<"}, "c": true}', "<a><b>xé&lt;</b></a><c>true</c>"],
  ['{"n": [1.10, 12345678901234567890, -1E3]}', "<n>1.10</n><n>12345678901234567890</n><n>-1E3</n>"],
  ['{"a": null, "b": "", "c": [], "d": {}}', '<a null="true"/><b/><d/>'],
  ['{"m": [[1, 2], []]}', "<m><item>1</item><item>2</item></m><m/>"],
  ['[{"a": 1}, 2]', "<item><a>1</a></item><item>2</item>"],
  [
    '{"first name": 1, "2b": 2, "": 3, "a:b": 4}',
    '<first_name key="first name">1</first_name><_2b key="2b">2</_2b><_ key="">3</_><a_b key="a:b">4</a_b>',
  ],
])("maps %s", (json, xml) => {
  expect(serializeNode(parseMessage(json, "m.json"))).toBe(`<message>${xml}</message>`);
});

it("places a member at its key, and an array's item at its value", () => {
  const [message] = parseMessage('{\n  "a": 1,\n  "b": [\n    {"c": 2}\n  ]\n}', "m.json").elements();
  expect(message.elements().map(({ place }) => [place.line, place.column])).toEqual([
    [2, 3],
    [4, 5],
  ]);
});

it.each([
  ['{"a": 1,\n}', "2:1: error: Malformed JSON: expected a key in double quotes"],
  ['{"a": 01}', '1:8: error: Malformed JSON: expected "," or "}"'],
  ['{"a": "b\\x"}', "1:9: error: Malformed JSON: expected an escape"],
  ["[1] 2", "1:5: error: Malformed JSON: expected the end of the text"],
  ["[".repeat(5000), "depth limit of 2,000 levels"],
])("refuses malformed JSON (%#)", (json, message) => {
  expect(() => parseMessage(json, "m.json")).toThrow(message);
});

it.each(["", "5", '// made by an export\n{"a": 1}', '```json\n{"a": 1}\n```'])(
  "speaks of JSON, not XML, where a .json file holds %j",
  (text) => expect(() => parseMessage(text, "M.JSON")).toThrow("A JSON message starts with { or ["),
);

import { readdirSync, readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, it } from "vitest";
import { CASE_SHAPE, ERROR_SHAPE, REVISION_SHAPE, SETTINGS_SHAPE } from "../../../main/testing/formats/own-shape.js";
import { runOwn } from "./own-harness.js";

const json = (file) => JSON.parse(readFileSync(file, "utf8"));
const schema = json("schema/tests.schema.json");
const isValid = new Ajv2020({ strictTypes: false }).compile(schema);

function isRead(tests) {
  const { problems, results } = runOwn(tests);
  if (results.length === 0) return problems.length === 0;
  // What a path, a file or a template's name leads to is beyond a schema.
  return results[0].judgements.every(
    ({ actual }) => !/" must be|A case (has|needs)|not a key|about findings/.test(actual),
  );
}

const VALUES = [
  undefined,
  null,
  true,
  0,
  1,
  1.5,
  -1,
  "",
  " ",
  "fail",
  "pass",
  [],
  ["a"],
  [1],
  {},
  { a: "b" },
  { a: 1 },
];
const CASE = { description: "d", rule: "QTY", data: "<a/>" };

it.each([
  ["case", CASE_SHAPE, (change) => [{ ...CASE, result: "fail", ...change }]],
  ["case", CASE_SHAPE, (change) => [{ ...CASE, result: "pass", ...change }]],
  ["case", CASE_SHAPE, (change) => [{ ...CASE, printed: [], ...change }]],
  ["revision", REVISION_SHAPE, (change) => [{ ...CASE, revisions: [change] }]],
  ["error", ERROR_SHAPE, (change) => [{ ...CASE, error: change }]],
  ["settings", SETTINGS_SHAPE, (change) => [{ $schema: "s", version: 1, ...change }]],
])("the schema and the reader take the same keys and values in %s", (name, shape, testsWith) => {
  const keys = Object.keys(shape);
  expect(Object.keys(schema.$defs[name].properties)).toEqual(keys);
  const files = [...keys, "other"].flatMap((key) =>
    VALUES.map((value) => JSON.parse(JSON.stringify(testsWith({ [key]: value })))),
  );
  expect(files.filter((tests) => isValid(tests) !== isRead(tests))).toEqual([]);
});

it("the samples' tests are valid", () => {
  const files = readdirSync("samples", { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".tests.json"),
  );
  expect(files).toHaveLength(json("samples/index.json").samples.length);
  expect(files.filter((file) => !isValid(json(`samples/${file}`)))).toEqual([]);
});

import { expect, it } from "vitest";
import { revise } from "../../main/engine/revise/revise.js";
import { RulesCompiler } from "../../main/engine/schematron/compile.js";
import { validate } from "../../main/engine/schematron/validate.js";
import { parseMessage } from "../../main/engine/tree/message.js";
import { keepAsTest } from "../../main/testing/keep.js";
import { print, schema, set } from "../engine/revise/rules.js";
import { runOwn } from "./formats/own-harness.js";

const RULES = schema(set("a", ". + 1"), print("a", "Hi"), set("a[. = 9]", "0"));
const data = "<m><a>1</a><a>2</a></m>";
const resultOf = (stated) => runOwn([{ description: "d", rule: "r1", data, ...stated }], { "r.sch": RULES }).results[0];

it.each([
  [{ revisions: [{ action: "set" }, { location: "a", old: 1, new: "2" }] }, "passed"],
  [{ revisions: [{ location: "/m/a[2]", new: 3 }, {}], printed: [] }, "passed"],
  [{ revisions: [{ new: 2 }] }, "failed"],
  [{ revisions: [{ new: 2 }, { new: 2 }] }, "failed"],
  [{ revisions: [{ old: null }, {}] }, "failed"],
  [{ revisions: [{}], data: "<m><a>9</a></m>" }, "failed"],
  [{ revisions: [], data: "<m><a>x</a></m>" }, "failed"],
  [{ rule: "r2", printed: ["Hi", "Hi"] }, "passed"],
  [{ rule: "r2", printed: ["Hi"] }, "failed"],
  [{ rule: "r9", printed: [] }, "failed"],
])("%j has %s", (stated, status) => expect(resultOf(stated).status).toBe(status));

it("keeps revisions and printed lines, in cases that say what they show", () => {
  const compilation = new RulesCompiler(() => RULES).compile("/r.sch");
  const message = parseMessage(data, "/m");
  const outcome = validate(compilation.program!, message);
  const revised = revise(compilation, message, outcome);
  const text = keepAsTest(undefined, "r.tests.json", { description: "Untitled", message: data, outcome, revised });
  const results = (rules) => runOwn(text, { "r.sch": rules }).results.map((one) => `${one.description}: ${one.status}`);
  expect(results(RULES)).toEqual(["Untitled: r1 revises the message: passed", "Untitled: r2 prints: passed"]);
  expect(results(RULES.replace("+ 1", "+ 2"))[0]).toMatch(/failed$/);
});

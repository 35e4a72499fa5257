import { expect, it } from "vitest";
import { readTemplate } from "../../main/authoring/templates/read.js";
import { crashAmong, mutatedJson, mutatedText, PATIENCE } from "./mutations.js";

const SEEDS = [
  '{"version": 1, "title": "T", "assert.flag": {"label": "L", "options": ["a", {"label": "B", "value": "b"}]}}',
  '{"review.score": {"type": "range", "min": 1, "max": 5, "step": 2}}',
];

it.each([mutatedText, mutatedJson])("a damaged template gives fields or problems", PATIENCE, (mutated) =>
  expect(crashAmong(mutated(SEEDS), (text: string) => void readTemplate("t.json", "t.json", text))).toBeUndefined(),
);

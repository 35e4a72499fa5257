/** Reads rule-test JSON, in which a test's models become the parameters of its message. See docs/test-spreadsheets.md. */
import { ProblemError, refuse, startOf } from "../../engine/problem.js";
import { didYouMean } from "../../engine/spelling.js";
import { RULE_RESULTS, type RuleResult, expectResult } from "../expectations.js";
import type { TestCase, TestFormat, TestSource, Trial } from "../model.js";
import { Written, repeatsIn } from "./own-shape.js";

export const OUTCOME = "expected_rule_outcome";
/** Older files begin these two with `rmr_`, and newer ones with `rmd_`. */
export const TEMPLATE = /^rm[rd]_template$/;
export const TRANSFORMATIONS = /^rm[rd]_transformations$/;
export const TEMPLATE_BODY = "json_template";

/** The result that an outcome names, in any capitals and with spaces or hyphens. */
export function resultNamed(outcome: string): RuleResult | undefined {
  const name = outcome.trim().toLowerCase().replace(/[ -]/g, "_").replace(/^non_/, "not_");
  return RULE_RESULTS.find((result) => result === name);
}

export const unknownOutcome = (outcome: string): string =>
  `"${OUTCOME}" must be one of ${RULE_RESULTS.join(", ")}.${didYouMean(outcome, RULE_RESULTS)}`;

const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const isTest = (value: unknown): boolean =>
  isObject(value) && Object.keys(value).some((key) => key === OUTCOME || TRANSFORMATIONS.test(key));

const wordsOf = (value: Written | undefined): string | undefined => (value?.string ?? value?.text)?.trim();

export const modelsFormat: TestFormat = {
  name: "Rule-test JSON",

  recognises: ({ json }: TestSource): boolean => isObject(json) && Object.values(json).some(isTest),

  read({ file, text, rules }: TestSource): TestCase[] {
    if (rules === undefined)
      refuse(
        startOf(file),
        "no-rules",
        "These tests have no rules. Put NAME.json beside NAME.sch, or name the rules with --rules.",
      );
    return Written.read(file, text).parts.map((test) => {
      const about = (test.get("test_description") ?? test.get("description"))?.string?.trim().replace(/\s+/g, " ");
      const clause = test.get("standard")?.get("ruleset_reference")?.string?.trim();
      return {
        description: about ? `${test.key}: ${about}` : test.key,
        headings: [],
        place: test.place,
        clause: clause && clause !== "-" ? clause : undefined,
        trial: trialOrFault(test, rules),
      };
    });
  },
};

function trialOrFault(test: Written, rules: string): TestCase["trial"] {
  try {
    return trialOf(test, rules);
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

function trialOf(test: Written, rules: string): Trial {
  if (!test.isObject) test.refuse(`A test is an object with "Section", "Rule" and "${OUTCOME}".`);
  const repeats = repeatsIn(test.parts);
  if (repeats.length > 0) throw new ProblemError(repeats);
  const needed = (key: string): Written => test.get(key) ?? test.refuse(`This test needs "${key}".`);
  const rule = `${wordsOf(needed("Section"))}-${wordsOf(needed("Rule"))}`;
  const outcome = needed(OUTCOME);
  const result = resultNamed(outcome.string ?? "") ?? outcome.refuse(unknownOutcome(outcome.string ?? ""));
  const text = messageOf(test);
  return {
    rules,
    message: () => ({ file: test.place.file, text, isOwnFile: false }),
    expectations: [expectResult({ rule, result })],
  };
}

/** It is put together from the file's own text, so that numbers keep all their digits. */
function messageOf(test: Written): string {
  const [template, changes] = [TEMPLATE, TRANSFORMATIONS].map((name) => {
    const part = test.parts.find(({ key }) => name.test(key));
    return !part || part.isObject ? part : part.refuse(`"${part.key}" must be an object with a key for each model.`);
  });
  const body = template?.get(TEMPLATE_BODY);
  const copies = (template?.parts ?? []).filter((part) => wordsOf(part)?.toLowerCase() === "true");
  const names = new Set([...copies, ...(changes?.parts ?? [])].map(({ key }) => key));
  if (names.size === 0) test.refuse('This test has no models. Give them in "rmd_transformations".');
  return objectOf(names, (name) =>
    merged(copies.some(({ key }) => key === name) ? body : undefined, changes?.get(name)),
  );
}

const objectOf = (keys: Iterable<string>, textOf: (key: string) => string): string =>
  `{\n${Array.from(keys, (key) => `${JSON.stringify(key)}: ${textOf(key)}`).join(",\n")}\n}`;

function merged(base: Written | undefined, change: Written | undefined): string {
  if (base?.isObject && change?.isObject) {
    const keys = new Set([...base.parts, ...change.parts].map(({ key }) => key));
    return objectOf(keys, (key) => merged(base.get(key), change.get(key)));
  }
  if (base?.isArray && change?.isArray) {
    const [under, over] = [base.parts, change.parts];
    const length = Math.max(under.length, over.length);
    return `[${Array.from({ length }, (_, at) => merged(under.at(at), over.at(at))).join(", ")}]`;
  }
  return (change ?? base)?.text ?? "{}";
}

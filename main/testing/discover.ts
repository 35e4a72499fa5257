/** Tells files of tests from other files, by what they hold. */
import { ProblemError, refuse, startOf } from "../engine/problem.js";
import { isJson, parseMessage } from "../engine/tree/message.js";
import { FORMATS } from "./formats/index.js";
import type { TestFiles, TestFormat, TestSource } from "./model.js";
import type { SuiteResult } from "./results.js";

const NOT_TESTS = "not-tests";
const NAMED_AS_TESTS = /\.(?:tests\.json|xspec|context\.(?:xml|json))$/i;
const XML_SIGNS =
  /omg\.org\/spec\/DMN\/20160719\/testcase|difi\.no\/xsd\/vefa\/validator|jenitennison\.com\/xslt\/xspec/;
const JSON_SIGNS = [/"rule"\s*:/i, /"(?:result|error|expected_rule_outcome)"\s*:/];

/** Whether a file in a folder is worth opening. */
export const mayHoldTests = (name: string): boolean => /\.(?:xml|json|xspec)$/i.test(name);

/** A file that a search of a folder passes over. The suites that an index lists are found by themselves. */
export const isNotTests = ({ format, problems }: SuiteResult): boolean =>
  format === "JSON Logic index" || problems.some(({ code }) => code === NOT_TESTS);

export const stemOf = (file: string): string => file.replace(/(?:\.(?:tests|context|expected))?\.[^./\\]+$/i, "");

/** The files of tests that stand beside some rules under the same name. */
export const testsBeside = (rules: string, files: Pick<TestFiles, "exists">): string[] =>
  ["tests.json", "xspec", "context.xml", "context.json"]
    .map((ending) => `${stemOf(rules)}.${ending}`)
    .filter((file) => files.exists(file));

const looksLikeTests = (file: string, text: string): boolean =>
  NAMED_AS_TESTS.test(file) || (isJson(text) ? JSON_SIGNS.every((sign) => sign.test(text)) : XML_SIGNS.test(text));

/**
 * Throws a `ProblemError` if no format knows the file. A malformed file that looks like tests is never taken for some
 * other file, since a slip of the hand would then make its tests vanish.
 */
export function openTests(file: string, files: TestFiles, rules?: string): { source: TestSource; format: TestFormat } {
  let text = "";
  let source: TestSource;
  try {
    text = files.text(file);
    const root = parseMessage(text, file);
    const beside = `${stemOf(file)}.sch`;
    const json: unknown = isJson(text) ? JSON.parse(text) : undefined;
    source = { file, text, root, json, rules: rules ?? (files.exists(beside) ? beside : undefined) };
  } catch (error) {
    if (!(error instanceof ProblemError) || looksLikeTests(file, text)) throw error;
    throw new ProblemError(
      error.problems.map((problem) => (problem.code === "unreadable-file" ? problem : { ...problem, code: NOT_TESTS })),
    );
  }
  const format = FORMATS.find((each) => each.recognises(source));
  if (format) return { source, format };
  return refuse(
    startOf(file),
    NAMED_AS_TESTS.test(file) ? "unknown-test-format" : NOT_TESTS,
    "This holds no tests in a known format. Give an array of cases, a VEFA testSet, XSpec, DMN test cases, rule-test JSON or a NAME.context file.",
  );
}

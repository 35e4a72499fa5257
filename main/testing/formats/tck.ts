/** The `testCases` of the DMN TCK. A result is what the rules write into the message, under the decision's name. */
import { refuse } from "../../engine/problem.js";
import { validate } from "../../engine/schematron/validate.js";
import { didYouMean } from "../../engine/spelling.js";
import { parseMessage } from "../../engine/tree/message.js";
import type { XNode } from "../../engine/tree/node.js";
import { revisedOf } from "../expectations-actions.js";
import type { Expectation, Observation, TestCase, TestFiles, TestFormat, TestSource } from "../model.js";
import type { Judgement } from "../results.js";
import { type Value, isTrue, jsonOf, meets, membersOf, nameOf, parts, valueIn, valueOfJson } from "./tck-values.js";

/** A table that reads another's result is undetermined until that is in the message, so the rules then run again. */
function settled(first: Observation, pattern: string | undefined): Observation {
  let seen = first;
  for (let runs = 1; runs < first.program.patterns.length; runs++) {
    const { text, findings } = revisedOf(seen);
    const isOpen = findings.some((finding) => finding.pattern === pattern && finding.id?.endsWith("-undetermined"));
    if (!isOpen || text === null || text === seen.message.tree.source?.text) break;
    const message = parseMessage(text, first.message.place.file);
    seen = { ...seen, message, outcome: validate(seen.program, message, { phase: seen.outcome.phase }) };
  }
  return seen;
}

function expectationOf(result: XNode, inputs: ReadonlyMap<string, Value>): Expectation {
  const name = nameOf(result);
  if (inputs.has(name)) refuse(result.place, "bad-test", `"${name}" is both an input and a result.`);
  const isError = isTrue(result.attribute("errorResult"));
  const [wanted = null] = isError ? [] : parts(result, "expected").map(valueIn);
  const expected = isError ? `${name} cannot be decided` : `${name} is ${jsonOf(wanted)}`;
  return {
    judge(seen) {
      const patterns = seen.program.patterns.map(({ pattern }) => pattern);
      const pattern = patterns.find(({ id, title }) => title === name || id === name);
      const verdict = (isMet: boolean, actual: string): Judgement => ({
        status: isMet ? "passed" : "failed",
        expected,
        actual,
        about: pattern?.element.place,
      });
      const { text, conflicts, problems, findings } = revisedOf(settled(seen, pattern?.id));
      if (text === null) return verdict(false, [...conflicts, ...problems][0].text);
      const message = valueOfJson(text);
      const written = message instanceof Map ? message.get(name) : undefined;
      if (!pattern && written === undefined) {
        const titles = patterns.flatMap(({ title }) => title ?? []);
        return verdict(false, `The rules have no decision "${name}".${didYouMean(name, titles)}`);
      }
      if (written !== undefined) return verdict(!isError && meets(wanted, written), `${name} is ${jsonOf(written)}`);
      const trouble = findings.find((finding) => finding.pattern === pattern?.id && finding.severity !== "info");
      const actual = `${name} is not written${trouble ? `: ${trouble.text}` : ""}`;
      // A table that is unfinished has not run, and one that finds no rule has not failed.
      if (trouble?.id?.endsWith("-unfinished")) return verdict(false, actual);
      if (isError) return verdict(trouble !== undefined && !trouble.id?.endsWith("-no-match"), actual);
      return verdict(trouble?.kind !== "error" && meets(wanted, null), actual);
    },
  };
}

function trialOf(test: XNode, file: string, rules: string): TestCase["trial"] {
  const type = test.attribute("type") ?? "decision";
  if (type !== "decision")
    refuse(test.place, "bad-test", `Only decisions can be tested, and this case is of the type ${type}.`);
  const inputs = membersOf(parts(test, "inputNode"));
  return {
    rules,
    expectations: parts(test, "resultNode").map((result) => expectationOf(result, inputs)),
    message: () => ({ file, text: jsonOf(inputs), isOwnFile: false }),
  };
}

function caseOf(test: XNode, index: number, file: string, rules: string): TestCase {
  const words = parts(test, "description").at(0)?.stringValue ?? test.attribute("name") ?? "";
  const description = [`Case ${test.attribute("id") ?? index + 1}`, words.replace(/\s+/g, " ").trim()];
  const about = { description: description.filter(Boolean).join(": "), headings: [], place: test.place };
  try {
    return { ...about, trial: trialOf(test, file, rules) };
  } catch (error) {
    return {
      ...about,
      trial: () => {
        throw error;
      },
    };
  }
}

function rulesFor(top: XNode, { file, rules }: TestSource, files: TestFiles): string {
  if (rules !== undefined) return rules;
  const [model] = parts(top, "modelName");
  if (!model) refuse(top.place, "no-rules", "These cases have no modelName. Give their rules with --rules.");
  const name = `${model.stringValue.trim().replace(/\.dmn$/i, "")}.sch`;
  const beside = files.resolve(name.replace(/[%#?]/g, encodeURIComponent), file, model.place);
  if (files.exists(beside)) return beside;
  return refuse(model.place, "no-rules", `There is no ${name} beside these cases. Import the model, or give --rules.`);
}

export const tckFormat: TestFormat = {
  name: "DMN TCK",
  recognises: ({ root }) => parts(root, "testCases").length > 0,
  read(source, files) {
    const [top] = source.root.elements();
    const rules = rulesFor(top, source, files);
    return parts(top, "testCase").map((test, index) => caseOf(test, index, source.file, rules));
  },
};

/** The `testSet` of the VEFA validator, in which EN 16931 and Peppol publish their tests. */
import { refuse } from "../../engine/problem.js";
import type { Finding } from "../../engine/schematron/finding.js";
import type { Program } from "../../engine/schematron/program.js";
import type { Assertion } from "../../engine/schematron/schema.js";
import { didYouMean } from "../../engine/spelling.js";
import type { XNode } from "../../engine/tree/node.js";
import { serializeNode } from "../../engine/tree/serialize.js";
import type { Expectation, TestCase, TestFormat } from "../model.js";

const VEFA = "http://difi.no/xsd/vefa/validator/1.0";
const KINDS = ["success", "warning", "error", "fatal"];

const parts = (parent: XNode, ...names: string[]): XNode[] =>
  parent.elements().filter(({ name }) => name.uri === VEFA && names.includes(name.local));
const stated = (parent: XNode, ...names: string[]): XNode[] =>
  parts(parent, "assert").flatMap((assert) => parts(assert, ...names));
const textOf = (element: XNode): string => element.stringValue.replace(/\s+/g, " ").trim();
const times = (count: number): string => (count === 1 ? "once" : `${count} times`);

const indexes = new WeakMap<Program, ReadonlyMap<string, Assertion>>();

function assertionsOf(program: Program): ReadonlyMap<string, Assertion> {
  let index = indexes.get(program);
  if (!index) {
    const all = program.patterns.flatMap(({ rules }) => rules).flatMap(({ assertions }) => assertions);
    index = new Map(all.map(({ assertion }) => [assertion.id ?? "", assertion]));
    indexes.set(program, index);
  }
  return index;
}

/** A rule flagged `fatal` is what VEFA calls an error. */
const levelOf = (name: string): string => (name === "fatal" || name === "error" ? "an error" : "a warning");

function describe(id: string, findings: readonly Finding[]): string {
  const raised = findings.find(({ kind }) => kind === "error");
  if (raised) return `${id} could not be evaluated: ${raised.text}`;
  const levels = new Set(findings.map(({ severity }) => levelOf(severity)));
  return levels.size === 0
    ? `${id} does not fire`
    : `${id} fires ${times(findings.length)} as ${[...levels].join(" and ")}`;
}

/** `number` is how often the id fires. VEFA pays no heed to it on a `success`. */
function expectationOf(element: XNode): Expectation {
  const [id, kind, number] = [textOf(element), element.name.local, element.attribute("number")?.trim()];
  if (id === "") refuse(element.place, "bad-test", `Write the id of an assertion in this ${kind}.`);
  if (number !== undefined && !/^\d+$/.test(number))
    refuse(element.place, "bad-test", `The number must be a whole number, not "${number}".`);
  const count = kind === "success" ? 0 : number === undefined ? undefined : Number(number);
  const expected =
    count === 0
      ? `${id} does not fire`
      : `${id} fires ${count === undefined ? "" : `${times(count)} `}as ${levelOf(kind)}`;
  return {
    judge({ program, outcome }) {
      const findings = outcome.findings.filter((finding) => finding.id === id);
      const isMet =
        (count === undefined ? findings.length > 0 : findings.length === count) &&
        findings.every((finding) => finding.kind !== "error" && levelOf(finding.severity) === levelOf(kind));
      const known = assertionsOf(program);
      const about = findings[0]?.source ?? known.get(id)?.element.place;
      const warning = about ? undefined : `The rules have no assertion "${id}".${didYouMean(id, known.keys())}`;
      return { status: isMet ? "passed" : "failed", expected, actual: describe(id, findings), about, warning };
    },
  };
}

function caseOf(test: XNode, index: number, scope: readonly string[], file: string, rules: string): TestCase {
  const elements = stated(test, ...KINDS);
  const about = {
    description: stated(test, "description").map(textOf).join(" ") || `Test ${test.attribute("id") ?? index + 1}`,
    headings: [[...new Set([...scope, ...elements.map(textOf)])].join(", ")].filter(Boolean),
    place: test.place,
  };
  try {
    const messages = test.elements().filter(({ name }) => name.uri !== VEFA || name.local !== "assert");
    if (messages.length !== 1) refuse(test.place, "bad-test", "A test needs exactly one message after its assert.");
    const stray = parts(test, "assert")
      .flatMap((assert) => assert.elements())
      .find(({ name }) => name.uri === VEFA && ![...KINDS, "description", "scope"].includes(name.local));
    if (stray)
      refuse(stray.place, "bad-test", `VEFA has no "${stray.name.local}".${didYouMean(stray.name.local, KINDS)}`);
    const expectations = elements.map(expectationOf);
    return {
      ...about,
      trial: { rules, expectations, message: () => ({ file, text: serializeNode(messages[0]), isOwnFile: false }) },
    };
  } catch (error) {
    return {
      ...about,
      trial: () => {
        throw error;
      },
    };
  }
}

export const vefaFormat: TestFormat = {
  name: "VEFA",
  recognises: ({ root }) => parts(root, "testSet", "test").length > 0,
  read({ root, file, rules }) {
    const [top] = root.elements();
    if (rules === undefined)
      refuse(top.place, "no-rules", "A VEFA test does not name its rules. Give them with --rules.");
    const scope = stated(top, "scope").map(textOf);
    const tests = top.name.local === "test" ? [top] : parts(top, "test");
    return tests.map((test, index) => caseOf(test, index, scope, file, rules));
  },
};

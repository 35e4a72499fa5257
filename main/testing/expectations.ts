/** What a test can expect of an assertion, a rule or a pattern. */
import type { Program } from "../engine/schematron/program.js";
import { didYouMean } from "../engine/spelling.js";
import { XNode } from "../engine/tree/node.js";
import { pathOf } from "../engine/tree/path.js";
import { XPathError } from "../engine/xpath/error.js";
import { evaluate } from "../engine/xpath/evaluate.js";
import { normalizeSpace } from "../engine/xpath/values/cast.js";
import { type Conduct, type RuleResult, type Sign, conductOf, subjectsOf } from "./expectations-subject.js";
import type { Expectation, Observation } from "./model.js";
import type { Judgement } from "./results.js";

export { RULE_RESULTS, type RuleResult } from "./expectations-subject.js";

export interface Expected {
  /** The id of an assertion, a rule or a pattern. */
  readonly rule: string;
  readonly result: RuleResult;
  /** How many findings it makes, or how many errors if it is undetermined. */
  readonly count?: number;
  /** An XPath. Each node that it selects must have a finding. */
  readonly location?: string;
  /** Part of a finding's text. With a location, of the finding there. */
  readonly text?: string;
}

/** Whatever is given must match. `type` is JSON Logic's name for the code. */
export interface ExpectedError {
  readonly type?: string;
  readonly code?: string;
  readonly text?: string;
}

export const PHRASES: Record<RuleResult, string> = {
  pass: "passes",
  fail: "fails",
  not_applicable: "is not applicable",
  undetermined: "cannot be evaluated",
};
const SIGNS_SHOWN = 3;

const times = (count: number): string => (count === 1 ? "once" : `${count} times`);
const says = (sign: Sign, text = ""): boolean => normalizeSpace(sign.text).includes(normalizeSpace(text));

/**
 * The nodes that a path in a test selects, starting from the message's root element. It can use that element's
 * prefixes and its default namespace. Gives the reason instead if there are none.
 */
export function selectIn(message: XNode, path: string, prefixes: Iterable<[string, string]> = []): XNode[] | string {
  const [item] = message.elements();
  const namespaces = Object.fromEntries([...item.namespaces(), ...prefixes]);
  try {
    const items = evaluate(path, { item, namespaces });
    const nodes = items.filter((found): found is XNode => found instanceof XNode && found.tree === message.tree);
    if (nodes.length < items.length) return `The path "${path}" must select nodes of the message, but gives a value.`;
    return nodes.length > 0 ? nodes : `The path "${path}" selects nothing in the message.${hintFor(path, message)}`;
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    return `The path "${path}" cannot be evaluated. ${error.message}`;
  }
}

function hintFor(path: string, message: XNode): string {
  const { tree } = message;
  const names = new Set(Array.from({ length: tree.size }, (_, index) => tree.node(index).name.local));
  const steps =
    path.replace(/"[^"]*"|'[^']*'|Q\{[^}]*\}/g, " ").match(/[\p{L}_][\p{L}\d_.-]*(?![\p{L}\d_.:(-])/gu) ?? [];
  const hint = steps
    .filter((step) => !names.has(step))
    .map((step) => didYouMean(step, names))
    .find(Boolean);
  return hint ?? ` A relative path starts inside "${message.elements()[0].name.lexical}", and positions count from 1.`;
}

export function unknown(id: string, program: Program, expected: string): Judgement {
  const hint = didYouMean(id, subjectsOf(program).keys());
  return { status: "failed", expected, actual: `No assertion, rule or pattern has the id "${id}".${hint}` };
}

export function describe(id: string, { result, signs, tried, active }: Conduct, phase: string): string {
  if (result === "pass") return `${id} passed on ${tried === 1 ? "1 node" : `${tried} nodes`}`;
  if (result === "not_applicable")
    return `${id} was not applicable: ${active ? "no context matched" : `it is not in the phase "${phase}"`}`;
  const shown = signs
    .slice(0, SIGNS_SHOWN)
    .map(({ location, text }) => `${location ? `at ${location.replace(/Q\{[^}]*\}/g, "")} ` : ""}"${text}"`);
  if (signs.length > SIGNS_SHOWN) shown.push(`and ${signs.length - SIGNS_SHOWN} more`);
  return `${id} ${result === "fail" ? "failed" : "could not be evaluated"} ${times(signs.length)}: ${shown.join("; ")}`;
}

function wordsFor({ rule, result, count, location, text }: Expected): string {
  const hasSigns = result === "fail" || result === "undetermined";
  const words = [
    `${rule} ${PHRASES[result]}`,
    count !== undefined && (hasSigns ? times(count) : `with ${count} findings`),
    location !== undefined && `at ${location}`,
    text !== undefined && `saying "${text}"`,
  ];
  return words.filter(Boolean).join(" ");
}

function judge(wanted: Expected, expected: string, seen: Observation, fits: (sign: Sign) => boolean): Judgement {
  const { rule, result, count, location, text } = wanted;
  const { program, message, outcome } = seen;
  const subject = subjectsOf(program).get(rule);
  if (!subject) return unknown(rule, program, expected);
  const about = subject.place;
  const nodes = location === undefined ? [] : selectIn(message, location, program.schema.namespaces);
  if (typeof nodes === "string") return { status: "failed", expected, actual: nodes, about };
  const conduct = conductOf(subject, outcome);
  const fitting = conduct.signs.filter((sign) => says(sign, text) && fits(sign));
  const locations = new Set(fitting.map((sign) => sign.location));
  const isMet =
    conduct.result === result &&
    (count === undefined || count === conduct.signs.length) &&
    (fitting.length > 0 || (conduct.signs.length === 0 && text === undefined)) &&
    nodes.every((node) => locations.has(pathOf(node)));
  return { status: isMet ? "passed" : "failed", expected, actual: describe(rule, conduct, outcome.phase), about };
}

/** An id that the rules do not have fails, whatever the result that is expected. */
export function expectResult(wanted: Expected): Expectation {
  return { judge: (seen) => judge(wanted, wordsFor(wanted), seen, () => true) };
}

/** Met by an error in evaluating the rule, or by a message that is refused with the code that it names. */
export function expectError(pins: Omit<Expected, "result">, error: ExpectedError): Expectation {
  const wanted = { ...pins, result: "undetermined" } as const;
  const codes = [error.type, error.code].filter((code) => code !== undefined);
  const expected = `${wordsFor(wanted)}, with the error ${JSON.stringify(error)}`;
  const fits = (sign: Sign): boolean => codes.every((code) => code === sign.code) && says(sign, error.text);
  return {
    judge: (seen) => judge(wanted, expected, seen, fits),
    judgeRefusal(problems, program): Judgement {
      if (!subjectsOf(program).has(pins.rule)) return unknown(pins.rule, program, expected);
      const isPinned = (pins.count ?? pins.location ?? pins.text) !== undefined;
      return {
        status: codes.length > 0 && !isPinned && problems.some(fits) ? "passed" : "failed",
        expected,
        actual: problems
          .map(({ file, line, column, text, code }) => `${file}:${line}:${column}: ${text} (${code})`)
          .join("\n"),
      };
    },
  };
}

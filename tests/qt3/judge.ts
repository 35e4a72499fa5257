/** Runs one test case and judges its result. */
import { Kind, type XNode } from "../../main/engine/tree/node.js";
import { parseXml } from "../../main/engine/tree/parse-xml.js";
import { XPathError } from "../../main/engine/xpath/error.js";
import { evaluate, type EvaluateOptions } from "../../main/engine/xpath/evaluate.js";
import { CODEPOINT } from "../../main/engine/xpath/functions/collation.js";
import { deepEqual } from "../../main/engine/xpath/functions/equality.js";
import { ERR } from "../../main/engine/xpath/namespaces.js";
import { compileRegex } from "../../main/engine/xpath/regex/regex.js";
import { serialize } from "../../main/engine/xpath/serialization/serialize.js";
import { normalizeSpace } from "../../main/engine/xpath/values/cast.js";
import { type Sequence, stringValue, truthOf } from "../../main/engine/xpath/values/item.js";
import { type Entry, type TestCase, textOf } from "./catalog.js";
import { optionsFor } from "./environment.js";

type Outcome = Sequence | XPathError;

function outcomeOf(action: () => Sequence): Outcome {
  try {
    return action();
  } catch (error) {
    if (error instanceof XPathError) return error;
    throw error;
  }
}

/** Stricter than `deep-equal`, which passes over comments, processing instructions and prefixes. */
function shapeOf(node: XNode, prefixes: boolean): string {
  const inner = (nodes: XNode[]): string[] => nodes.map((child) => shapeOf(child, prefixes));
  const { uri, local, prefix } = node.name;
  const content = node.kind > Kind.Element ? JSON.stringify(node.stringValue) : inner(node.children()).join();
  return `${node.kind}{${uri}}${prefixes ? prefix : ""}:${local}[${inner(node.attributes()).sort().join()}](${content})`;
}

function isSameXml(result: Sequence, assertion: Entry): boolean {
  const shape = (xml: string): string =>
    shapeOf(parseXml(xml, "", { fragment: true }), assertion.attributes["ignore-prefixes"] !== "true");
  const actual = shape(serialize(result, {}));
  const expected = textOf(assertion).replace(/^<\?xml .*?\?>/, "");
  // As in a document, white space around the outermost markup is layout.
  return actual === shape(expected) || (/^\s*<.*>\s*$/s.test(expected) && actual === shape(expected.trim()));
}

function isPermutation(result: Sequence, expected: Sequence): boolean {
  const left = [...expected];
  for (const item of result) {
    const at = left.findIndex((other) => deepEqual([item], [other], CODEPOINT, 0));
    if (at < 0) return false;
    left.splice(at, 1);
  }
  return left.length === 0;
}

function hasCode(outcome: Outcome, code = "*"): boolean {
  if (!(outcome instanceof XPathError)) return false;
  const uri = outcome.qname?.uri ?? ERR;
  return code === "*" || code === `Q{${uri}}${outcome.code}` || (code === outcome.code && (uri === ERR || uri === ""));
}

function holdsOf(assertion: Entry, result: Sequence, options: EvaluateOptions): boolean {
  const { name, text, attributes } = assertion;
  const value = (expression: string): Sequence =>
    evaluate(expression, { ...options, item: undefined, variables: { ...options.variables, result } });
  switch (name) {
    case "assert-true":
    case "assert-false":
      return result.length === 1 && result[0] === (name === "assert-true");
    case "assert-empty":
      return result.length === 0;
    case "assert-count":
      return result.length === Number(text);
    case "assert":
      return truthOf(value(text));
    case "assert-eq":
      return truthOf(value(`let $expected := (${text}) return $result eq $expected or deep-equal($result, $expected)`));
    case "assert-deep-eq":
      return truthOf(value(`deep-equal($result, (${text}))`));
    case "assert-type":
      return truthOf(value(`$result instance of ${text}`));
    case "assert-permutation":
      return isPermutation(result, value(text));
    case "assert-string-value": {
      const actual = result.map(stringValue).join(" ");
      return attributes["normalize-space"] === "true"
        ? normalizeSpace(actual) === normalizeSpace(text)
        : actual === text;
    }
    case "assert-xml":
      return isSameXml(result, assertion);
    case "serialization-matches":
      return compileRegex(textOf(assertion), attributes.flags).test(serialize(result, {}));
    case "assert-serialization-error":
      return hasCode(
        outcomeOf(() => [serialize(result, {})]),
        attributes.code,
      );
    default:
      throw new Error(`The runner does not know the assertion ${name}.`);
  }
}

/** `undefined` if it could not be judged, so that `not` cannot make a pass of it. */
function holds(assertion: Entry, outcome: Outcome, options: EvaluateOptions): boolean | undefined {
  const { name, children } = assertion;
  const verdicts = children.map((child) => holds(child, outcome, options));
  const undecided = verdicts.includes(undefined);
  if (name === "any-of") return verdicts.includes(true) || (undecided ? undefined : false);
  if (name === "all-of") return !verdicts.includes(false) && (undecided ? undefined : true);
  if (name === "not") return undecided ? undefined : !verdicts[0];
  if (name === "error") return hasCode(outcome, assertion.attributes.code);
  if (outcome instanceof XPathError) return undefined;
  const verdict = outcomeOf(() => [holdsOf(assertion, outcome, options)]);
  return verdict instanceof XPathError ? undefined : verdict[0] === true;
}

const expectation = ({ name, attributes, text, children }: Entry): string =>
  `${name}(${attributes.code ?? text.trim()}${children.map(expectation).join(", ")})`;

/** Gives what went wrong, or nothing if the case passes. `plain` turns the compiler's optimisations off. */
export function judge(testCase: TestCase, plain: boolean): string | undefined {
  try {
    const options = optionsFor(testCase);
    const outcome = outcomeOf(() => evaluate(textOf(testCase.test), { ...options, xpath1: testCase.xpath1, plain }));
    if (holds(testCase.result, outcome, options)) return undefined;
    const actual =
      outcome instanceof XPathError
        ? `${outcome.code}: ${outcome.message}`
        : `(${serialize(outcome.slice(0, 50), { method: "adaptive", "item-separator": ", " })})`;
    return `expected ${expectation(testCase.result).slice(0, 300)}, got ${actual.slice(0, 300)}`;
  } catch (error) {
    return `crashed: ${String(error)}`;
  }
}

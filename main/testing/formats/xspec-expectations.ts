/** XSpec's expectations for Schematron, judged as XSpec judges them on SVRL. */
import { refuse } from "../../engine/problem.js";
import { ruleOf } from "../../engine/schematron/matching.js";
import type { Result } from "../../engine/schematron/result.js";
import type { Outcome } from "../../engine/schematron/validate.js";
import { type Content, plainText } from "../../engine/schematron/wording.js";
import { didYouMean } from "../../engine/spelling.js";
import { XNode } from "../../engine/tree/node.js";
import { pathOf } from "../../engine/tree/path.js";
import { normalizeSpace } from "../../engine/xpath/values/cast.js";
import { subjectsOf } from "../expectations-subject.js";
import type { Expectation, Observation } from "../model.js";
import type { Judgement } from "../results.js";
import { BAD_TEST } from "./own-shape.js";
import { Unsupported, type Values, kindOf } from "./xspec-values.js";

const PINS = ["id", "role", "location"];

/** For each expectation: what it looks for, and the attributes that it may have besides `label` and `pending`. */
const KINDS: ReadonlyMap<string, readonly [string, readonly string[]]> = new Map([
  ["expect-assert", ["failed assert", [...PINS, "count"]]],
  ["expect-report", ["successful report", [...PINS, "count"]]],
  ["expect-not-assert", ["failed assert", PINS]],
  ["expect-not-report", ["successful report", PINS]],
  ["expect-rule", ["fired rule", ["id", "context", "count"]]],
  ["expect-valid", ["error", []]],
]);
const RESULTS_SHOWN = 3;

type Verdict = Omit<Judgement, "expected" | "status"> & { readonly isMet: boolean };

const counted = (count: number, noun: string): string => `${count || "no"} ${noun}${count > 1 ? "s" : ""}`;
const textOf = (element: XNode): string => normalizeSpace(element.stringValue);
const wantsNone = (element: XNode): boolean => /-not-|-valid$/.test(kindOf(element));

/** What it expects, in words. */
export function wordsFor(element: XNode): string {
  const [noun] = KINDS.get(kindOf(element)) ?? [];
  if (!noun) return element.name.lexical;
  if (noun === "error") return "the message is valid";
  const count = wantsNone(element) ? "0" : element.attribute("count");
  const pin = (name: string, before: string): string | undefined =>
    element.attribute(name)?.replace(/^/, before).trim();
  const text = textOf(element);
  const words = [
    count === undefined ? `a ${noun}` : counted(Number(count), noun),
    pin("id", ""),
    pin("role", "with the role "),
    pin("context", "with the context "),
    pin("location", "at "),
    text && `saying "${text}"`,
  ];
  return words.filter(Boolean).join(" ");
}

const resultsOf = ({ patterns }: Outcome): Result[] =>
  patterns.flatMap(({ passes }) => passes).flatMap(({ results }) => results);
const idOf = ({ finding }: Result): string | null => finding.id ?? finding.rule ?? finding.pattern;
const roleOf = ({ finding, occasion }: Result): string | undefined =>
  finding.role ?? occasion.rule?.rule.element.attribute("role") ?? occasion.pattern.element.attribute("role");

/** Without the white space between the elements of foreign markup, which an XSLT processor takes for layout. */
const withoutLayout = (content: readonly Content[], isInMarkup = false): Content[] =>
  content.flatMap((part): Content[] => {
    if (typeof part === "string") return isInMarkup && normalizeSpace(part) === "" ? [] : [part];
    return part instanceof XNode ? [part] : withoutLayout(part.content, true);
  });

/** Its text, diagnostics and properties, both as they are shown here and as XSpec's processor writes them. */
const textsOf = ({ text, diagnostics, properties }: Result): string[] =>
  [...(text ? [text] : []), ...diagnostics, ...properties]
    .flatMap(({ content }) => [content, withoutLayout(content)])
    .map((content) => normalizeSpace(plainText(content)));

function listed(results: readonly Result[], noun: string): string {
  const lines = results.slice(0, RESULTS_SHOWN).map((result) => {
    const [{ location, text }, role] = [result.finding, roleOf(result)];
    return [idOf(result), role && `(${role})`, `at ${location.replace(/Q\{[^}]*\}/g, "")}`, `"${text}"`]
      .filter(Boolean)
      .join(" ");
  });
  if (results.length > RESULTS_SHOWN) lines.push(`and ${results.length - RESULTS_SHOWN} more`);
  return counted(results.length, noun) + (lines.length > 0 ? `: ${lines.join("; ")}` : "");
}

function isEnough(element: XNode, found: number): boolean {
  const count = wantsNone(element) ? "0" : element.attribute("count");
  return count === undefined ? found > 0 : found === Number(count);
}

function judgeRules(element: XNode, { outcome }: Observation): Verdict {
  const [id, context] = [element.attribute("id"), element.attribute("context")];
  const fired = outcome.patterns
    .flatMap(({ compiled, passes }) => passes.flatMap(({ firings }) => firings.map((at) => ruleOf(at, compiled.rules))))
    .filter(({ rule }) => (id ?? rule.id) === rule.id && (context ?? rule.context.text) === rule.context.text);
  return { isMet: isEnough(element, fired.length), actual: counted(fired.length, "such rule") + " fired" };
}

/** XSpec looks at the assertion's own role, and at neither its flag nor its severity. */
function judgeValidity(results: readonly Result[]): Verdict {
  const errors = results.filter(({ finding: { role = "error" } }) => /^(?:error|fatal)$/i.test(role));
  return { isMet: errors.length === 0, actual: listed(errors, "error"), about: errors[0]?.finding.source };
}

function judgeFindings(element: XNode, values: Values, { message, outcome }: Observation, noun: string): Verdict {
  const [id, role, text] = [element.attribute("id"), element.attribute("role"), textOf(element)];
  const location = element.attributeNode("location");
  const ofKind = resultsOf(outcome).filter(({ finding }) => kindOf(element).endsWith(finding.kind));
  const named = ofKind.filter((result) => id === undefined || id === idOf(result));
  let path: string | undefined;
  if (location) {
    const items = values.evaluate(location, message);
    const [node] = items;
    if (items.length === 1 && node instanceof XNode) path = pathOf(node);
    else {
      const fault = `The location must select one node, but "${location.stringValue}" gives ${counted(items.length, "item")}.`;
      // XSpec comes to the location only if it has a finding to compare with it.
      const isMet = named.length === 0 && isEnough(element, 0);
      return isMet ? { isMet, actual: listed(named, noun), warning: fault } : { isMet, actual: fault };
    }
  }
  const found = named.filter((result) => {
    return (
      (role === undefined || role === roleOf(result)) &&
      (path === undefined || path === result.finding.location) &&
      (text === "" || textsOf(result).includes(text))
    );
  });
  const isMet = isEnough(element, found.length);
  if (isMet || found.length > 0) return { isMet, actual: listed(found, noun), about: found[0]?.finding.source };
  const near = named.length > 0 ? named : ofKind;
  return { isMet, actual: near.length > 0 ? `none such, but ${listed(near, noun)}` : listed(near, noun) };
}

function verdictOn(element: XNode, values: Values, seen: Observation, noun: string): Verdict {
  const results = resultsOf(seen.outcome);
  // An error would end XSpec's run, and might hide the very finding that is in question.
  const raised = results.find(({ finding }) => finding.kind === "error")?.finding;
  if (raised)
    return { isMet: false, actual: `"${raised.test}" could not be evaluated: ${raised.text}`, about: raised.source };
  if (wantsNone(element) && seen.outcome.rulesFired === 0)
    return { isMet: false, actual: "no rule matched the context at all, which XSpec counts as a failure" };
  if (kindOf(element) === "expect-rule") return judgeRules(element, seen);
  return kindOf(element) === "expect-valid" ? judgeValidity(results) : judgeFindings(element, values, seen, noun);
}

/** Throws a `ProblemError` if it is malformed, and `Unsupported` if it is not one of those for Schematron. */
export function expectationOf(element: XNode, values: Values): Expectation {
  const { place, name } = element;
  if (kindOf(element) === "expect")
    throw new Unsupported(
      `${name.lexical} is not run, since it compares the XML of a report. Use expect-assert or another of Schematron's.`,
    );
  const [noun, own] =
    KINDS.get(kindOf(element)) ??
    refuse(
      place,
      BAD_TEST,
      `XSpec has no "${name.local}" here.${didYouMean(name.local, [...KINDS.keys(), "scenario"])}`,
    );
  const allowed = [...own, "label", "pending"];
  for (const {
    name: { uri, local },
    place: at,
    stringValue,
  } of element.attributes()) {
    if (uri === "" && !allowed.includes(local))
      refuse(at, BAD_TEST, `${name.lexical} has no attribute "${local}".${didYouMean(local, allowed)}`);
    if (uri === "" && local === "count" && !/^\s*\+?\d+\s*$/.test(stringValue))
      refuse(at, BAD_TEST, `The count must be a whole number, not "${stringValue}".`);
  }
  if (textOf(element) !== "" && !/^expect-(?:assert|report)$/.test(kindOf(element)))
    refuse(place, BAD_TEST, `${name.lexical} takes no text.`);
  const [expected, id] = [wordsFor(element), element.attribute("id")];
  return {
    judge(seen) {
      const known = subjectsOf(seen.program);
      const subject = id === undefined ? undefined : known.get(id);
      const unknown =
        id === undefined || subject
          ? undefined
          : `No assertion, rule or pattern has the id "${id}".${didYouMean(id, known.keys())}`;
      try {
        const { isMet, actual, about = subject?.place, warning = unknown } = verdictOn(element, values, seen, noun);
        return { status: isMet ? "passed" : "failed", expected, actual, about, warning };
      } catch (error) {
        if (error instanceof Unsupported) return { status: "skipped", expected, actual: error.message };
        throw error;
      }
    },
  };
}

/** A message that was meant for other rules breaks none of these, and must not pass for a good one. */
import type { Outcome } from "../../engine/schematron/validate.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { type ElementName, expectationOf, expectsNamespaces } from "./expectation.js";

export interface Misfit {
  readonly code: string;
  readonly text: string;
  /** Otherwise a good message may be like this too, as one is that has nothing that the rules forbid. */
  readonly isCertain: boolean;
}

const MOST_NAMED = 2;

function listed(names: readonly string[]): string {
  const all = [...new Set(names)];
  return [...all.slice(0, MOST_NAMED), ...(all.length > MOST_NAMED ? ["others"] : [])].join(" or ");
}

const spaceOf = ({ uri }: ElementName): string => (uri === "" ? "no namespace" : uri);
const shown = (name: ElementName): string => `<${name.local}> in ${spaceOf(name)}`;

const sharesSpace = (wanted: readonly ElementName[], name: ElementName): boolean =>
  wanted.some(({ uri }) => uri === name.uri || uri === "*");

const isAmong = (wanted: readonly ElementName[], name: ElementName): boolean =>
  wanted.some(({ uri, local }) => (local === name.local || local === "*") && (uri === name.uri || uri === "*"));

/** Why the message is not what the rules are about, if it is not. */
function strangeness({ schema, rulesFired }: Outcome, root: XNode): Omit<Misfit, "code"> | undefined {
  const { roots, floating, takesAnyRoot, hasParameters, elements } = expectationOf(schema);
  const { name, tree } = root;
  if (isAmong(roots, name) || isAmong(floating, name)) return undefined;
  const subjects = [...roots, ...floating];
  if (roots.length > 0 && !takesAnyRoot) {
    const text = `These rules are for ${listed(roots.map(shown))}, but the root of the message is ${shown(name)}.`;
    return { text, isCertain: rulesFired === 0 || !sharesSpace(subjects, name) };
  }
  const has = (fits: (one: ElementName) => boolean): boolean =>
    tree.names.all.some((one) => fits(one) && tree.withCode(tree.codeOf(Kind.Element, one.uri, one.local)).length > 0);
  if (!hasParameters && has((one) => sharesSpace(subjects, one))) return undefined;
  // A rule that fired all the same is for elements of any name, so its tests say what it is about.
  const wanted = rulesFired === 0 && !hasParameters ? subjects : elements();
  if (wanted.length === 0) return undefined;
  if (!has((one) => sharesSpace(wanted, one))) {
    const text = `These rules are about elements in ${listed(wanted.map(spaceOf))}, but the message has none. Its root is ${shown(name)}.`;
    return { text, isCertain: true };
  }
  if (!hasParameters || [root, ...root.elements()].some((one) => isAmong(wanted, one.name))) return undefined;
  // Every parameter may be optional.
  const isCertain = name.local !== "message" || root.elements().length > 0;
  return { text: `The message has nothing that these rules read, such as ${wanted[0].local}.`, isCertain };
}

export function misfitOf(outcome: Outcome, message: XNode, isJson: boolean): Misfit | undefined {
  const found = strangeness(outcome, message.elements()[0]);
  if (found) {
    const mend = isJson && expectsNamespaces(outcome.schema) ? " JSON cannot hold namespaces, so send XML." : "";
    return { code: "wrong-message", text: found.text + mend, isCertain: found.isCertain };
  }
  if (outcome.rulesFired > 0) return undefined;
  const text = "No rule applied to this message, so nothing in it was checked. Check its names and the phase.";
  return { code: "no-rule-applied", text, isCertain: false };
}

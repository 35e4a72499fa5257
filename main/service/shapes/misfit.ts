/** A message that was meant for other rules breaks none of these, and would pass for a good one. */
import type { Outcome } from "../../engine/schematron/validate.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { type ElementName, expectationOf, expectsNamespaces } from "./expectation.js";

export interface Warning {
  readonly code: string;
  readonly text: string;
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
function strangeness({ schema, rulesFired }: Outcome, root: XNode): string | undefined {
  const { roots, floating, takesAnyRoot, hasParameters, elements } = expectationOf(schema);
  const { name, tree } = root;
  if (isAmong(roots, name) || isAmong(floating, name)) return undefined;
  if (roots.length > 0 && !takesAnyRoot)
    return `These rules are for ${listed(roots.map(shown))}, but the root of the message is ${shown(name)}.`;
  const hasSpaceOf = (names: readonly ElementName[]): boolean =>
    tree.names.all.some(
      (one) => sharesSpace(names, one) && tree.withCode(tree.codeOf(Kind.Element, one.uri, one.local)).length > 0,
    );
  const subjects = [...roots, ...floating];
  if (!hasParameters && hasSpaceOf(subjects)) return undefined;
  // A rule that fired all the same is for elements of any name, so its tests say what it is about.
  const wanted = rulesFired === 0 && !hasParameters ? subjects : elements();
  if (wanted.length === 0) return undefined;
  if (!hasSpaceOf(wanted))
    return `These rules are about elements in ${listed(wanted.map(spaceOf))}, but the message has none. Its root is ${shown(name)}.`;
  if (!hasParameters || [root, ...root.elements()].some((one) => isAmong(wanted, one.name))) return undefined;
  return `The message has nothing that these rules read, such as ${wanted[0].local}.`;
}

export function misfitOf(outcome: Outcome, message: XNode, isJson: boolean): Warning | undefined {
  const why = strangeness(outcome, message.elements()[0]);
  if (why) {
    const mend = isJson && expectsNamespaces(outcome.schema) ? " JSON cannot hold namespaces, so send XML." : "";
    return { code: "wrong-message", text: why + mend };
  }
  if (outcome.rulesFired > 0) return undefined;
  const text = "No rule applied to this message, so nothing in it was checked. Check its names and the phase.";
  return { code: "no-rule-applied", text };
}

/** Revisions and conflicts in words. */
import type { Conflict, Revision } from "./revision.js";

/** A location without its namespaces and its first positions. */
export const plainPath = (location: string): string => location.replace(/Q\{[^}]*\}|\[1\]/g, "");

export const shownValue = (value: string | null): string => (value === null ? "nothing" : JSON.stringify(value));

export function deedOf({ action, location, new: value }: Pick<Revision, "action" | "location" | "new">): string {
  const path = plainPath(location);
  if (action === "remove") return `removes ${path}`;
  return action === "add" ? `adds ${shownValue(value)} to ${path}` : `sets ${path} to ${shownValue(value)}`;
}

const nameOf = ({ rule, source }: Revision): string => `${rule ?? "the rule"} (line ${source.line} of the rules)`;

export const conflictOf = (first: Revision, second: Revision): Conflict => ({
  text: `Conflict: ${nameOf(first)} ${deedOf(first)}, but ${nameOf(second)} ${deedOf(second)}. Change a condition so that only one applies.`,
  revisions: [first, second],
});

/** What a test can expect a rule to revise and to print. */
import { deedOf, plainPath, shownValue } from "../engine/revise/conflict.js";
import { type Revised, revise } from "../engine/revise/revise.js";
import type { Action, PrintedLine, Revision } from "../engine/revise/revision.js";
import type { Outcome } from "../engine/schematron/validate.js";
import { normalizeSpace } from "../engine/xpath/values/cast.js";
import { type Conduct, conductOf, subjectsOf } from "./expectations-subject.js";
import { describe, unknown } from "./expectations.js";
import type { Expectation, Observation } from "./model.js";

/** Whatever is given must match. */
export interface ExpectedRevision {
  readonly action?: Action;
  readonly location?: string;
  readonly old?: string | null;
  readonly new?: string | null;
}

const cache = new WeakMap<Outcome, Revised>();

export function revisedOf({ compilation, message, outcome }: Omit<Observation, "program">): Revised {
  const revised = cache.get(outcome) ?? revise(compilation, message, outcome);
  cache.set(outcome, revised);
  return revised;
}

/** Those that came from the findings of one id. */
export function madeBy<T extends Revision | PrintedLine>(
  { signs }: Conduct,
  { origins }: Revised,
  all: readonly T[],
): T[] {
  const own = new Set<unknown>(signs);
  return all.filter((one) => own.has(origins.get(one)));
}

/** From the root element, without namespaces. The node may be absent, so the path cannot be evaluated. */
export function shortPath(path: string): string {
  const plain = plainPath(path).replace(/[^/@:]+:/g, "");
  return plain.replace(/^\/[^/]*\/?/, "") || ".";
}

const fits = (wanted: ExpectedRevision, revision: Revision): boolean =>
  (wanted.location === undefined || shortPath(wanted.location) === shortPath(revision.location)) &&
  (["action", "old", "new"] as const).every((key) => wanted[key] === undefined || wanted[key] === revision[key]);

/** Whether each expected revision can be given an actual one of its own, with none left over. */
function pairOff(wanted: readonly ExpectedRevision[], actual: readonly Revision[]): boolean {
  const partners = new Map<Revision, ExpectedRevision>();
  const place = (one: ExpectedRevision, tried: Set<Revision>): boolean =>
    actual.some((revision) => {
      if (tried.has(revision) || !fits(one, revision)) return false;
      tried.add(revision);
      const other = partners.get(revision);
      if (other && !place(other, tried)) return false;
      partners.set(revision, one);
      return true;
    });
  return wanted.length === actual.length && wanted.every((one) => place(one, new Set()));
}

function wordsFor({ action, location = "a node", old, new: value }: ExpectedRevision): string {
  const verb = action ? `${action}s` : "revises";
  const deed = action && value !== undefined ? deedOf({ action, location, new: value }) : undefined;
  const target = value === undefined ? "" : ` to ${shownValue(value)}`;
  return `${deed ?? `${verb} ${location}${target}`}${old === undefined ? "" : ` (was ${shownValue(old)})`}`;
}

type Verdict = readonly [isMet: boolean, actual: string];

function expectation(rule: string, words: string, judge: (conduct: Conduct, revised: Revised) => Verdict): Expectation {
  const expected = `${rule} ${words}`;
  return {
    judge(seen) {
      const subject = subjectsOf(seen.program).get(rule);
      if (!subject) return unknown(rule, seen.program, expected);
      const conduct = conductOf(subject, seen.outcome);
      const [isMet, actual] =
        conduct.result === "undetermined"
          ? [false, describe(rule, conduct, seen.outcome.phase)]
          : judge(conduct, revisedOf(seen));
      return { status: isMet ? "passed" : "failed", expected, actual, about: subject.place };
    },
  };
}

/** All the revisions of a rule, in any order. It is not met if they cannot be made. */
export function expectRevisions(rule: string, wanted: readonly ExpectedRevision[]): Expectation {
  const listed = (all: readonly ExpectedRevision[]): string => all.map(wordsFor).join("; ") || "revises nothing";
  return expectation(rule, listed(wanted), (conduct, revised) => {
    const own = madeBy(conduct, revised, revised.revisions);
    const conflict = revised.conflicts.find(({ revisions }) => revisions.some((one) => own.includes(one)));
    const obstacle = conflict ?? (conduct.signs.length > 0 ? revised.problems.at(0) : undefined);
    if (obstacle) return [false, obstacle.text];
    return [
      pairOff(wanted, own),
      `${rule} ${listed(own.map((one) => ({ ...one, location: shortPath(one.location) })))}`,
    ];
  });
}

/** All the lines that a rule prints, in order. */
export function expectPrinted(rule: string, wanted: readonly string[]): Expectation {
  const listed = (lines: readonly string[]): string => `prints ${lines.map(shownValue).join(", ") || "nothing"}`;
  const words = listed(wanted.map(normalizeSpace));
  return expectation(rule, words, (conduct, revised) => {
    const actual = listed(madeBy(conduct, revised, revised.printed).map(({ text }) => text));
    return [actual === words, `${rule} ${actual}`];
  });
}

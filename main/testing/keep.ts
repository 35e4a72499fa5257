/** Turns a message and what the rules found in it into cases of a tests file. */
import { refuse, startOf } from "../engine/problem.js";
import type { Revised } from "../engine/revise/revise.js";
import type { Finding } from "../engine/schematron/finding.js";
import type { Outcome } from "../engine/schematron/validate.js";
import { isJson } from "../engine/tree/message.js";
import { type ExpectedRevision, madeBy, shortPath } from "./expectations-actions.js";
import { type Sign, conductOf, subjectsOf } from "./expectations-subject.js";
import { type Expected, PHRASES } from "./expectations.js";
import { VERSION, openTests } from "./formats/own-shape.js";

export interface Kept {
  readonly description: string;
  /** The message's text. It is copied into the tests, so they stay true when its file is mended. */
  readonly message: string;
  readonly outcome: Outcome;
  /** What the actions made of it, if they are to be kept too. */
  readonly revised?: Revised;
  /** The phase that was asked for, if any was. */
  readonly phase?: string;
}

const NEW_FILE = `[\n  { "version": ${VERSION} }\n]\n`;

const idOf = ({ id, rule, pattern }: Finding): string | null => id ?? rule ?? pattern;

interface Case extends Omit<Expected, "result"> {
  readonly result?: Expected["result"];
  readonly revisions?: readonly ExpectedRevision[];
  readonly printed?: readonly string[];
}

function deedsOf({ result, revisions, printed }: Case): string {
  const deeds = [result && PHRASES[result], revisions && "revises the message", printed && "prints"];
  return deeds.filter(Boolean).join(" and ");
}

/** One for each id that made findings. If there are no findings, one for each of the widest parts that passed. */
function expectedOf({ outcome, revised }: Kept): Case[] {
  const { findings, program } = outcome;
  const passing = outcome.patterns.flatMap(
    ({ compiled: { pattern, rules } }) =>
      pattern.id ?? rules.flatMap(({ rule, assertions }) => rule.id ?? assertions.map(({ assertion }) => assertion.id)),
  );
  const actors = new Map([...(revised?.origins ?? [])].map(([{ rule }, finding]) => [finding, rule]));
  const ids = new Set(findings.length > 0 ? findings.map((one) => actors.get(one) ?? idOf(one)) : passing);
  return [...ids].flatMap((id): Case[] => {
    const subject = id ? subjectsOf(program).get(id) : undefined;
    if (!subject) return [];
    const conduct = conductOf(subject, outcome);
    const { result, signs } = conduct;
    if (result === "not_applicable") return [];
    if (result === "pass") return [{ rule: subject.id, result }];
    const location = signs.length === 1 ? locationOf(signs[0], outcome) : undefined;
    const found = { rule: subject.id, result, count: signs.length, location };
    if (!revised) return [found];
    const printed = madeBy(conduct, revised, revised.printed).map(({ text }) => text);
    // Revisions that cannot be made would give a case that fails from the start.
    const revisions = madeBy(conduct, revised, revised.text === null ? [] : revised.revisions).map((one) => ({
      action: one.action,
      location: shortPath(one.location),
      old: one.old,
      new: one.new,
    }));
    const actions = { ...(revisions.length > 0 && { revisions }), ...(printed.length > 0 && { printed }) };
    const isAllActions = Object.keys(actions).length > 0 && signs.every((sign) => actors.has(sign as Finding));
    return [{ ...(isAllActions ? { rule: subject.id } : found), ...actions }];
  });
}

/** Without `Q{}` if no step has a namespace. A finding in another document has no path in the message. */
function locationOf(sign: Sign, { findings, patterns }: Outcome): string | undefined {
  const { location, node } = findings.find((finding) => finding === sign) ?? {};
  const message = patterns.find(({ compiled }) => !compiled.documents)?.passes[0].root;
  if (!location?.startsWith("/") || node?.file !== message?.place.file) return undefined;
  return /Q\{[^}]/.test(location) ? location : location.replaceAll("Q{}", "");
}

/**
 * The text of the tests file `file` with a heading and cases added at its end. All that it had stays as it is written.
 * Throws a `ProblemError` if the file is not one that can be added to, or if there is no id for a case to name.
 */
export function keepAsTest(existing: string | undefined, file: string, kept: Kept): string {
  const expectations = expectedOf(kept);
  const title = kept.description.trim() || "A kept message";
  const unnamed = kept.outcome.findings.filter((finding) => idOf(finding) === null).length;
  const text = keepCases(existing, file, [
    {
      description: title,
      remark: unnamed > 0 ? `findings left out for want of an id: ${unnamed}` : undefined,
      message: kept.message,
      expected: expectations.map((one) => ({ ...one, phase: kept.phase, words: `${one.rule} ${deedsOf(one)}` })),
    },
  ]);
  if (expectations.length === 0)
    refuse(
      startOf(file),
      "nothing-to-keep",
      "A test names an assertion, a rule or a pattern by its id, and none with an id decided this message. Add an id.",
    );
  return text;
}

/** A message, and the cases about it. */
export interface KeptCases {
  readonly description: string;
  /** It follows the description in the heading. */
  readonly remark?: string;
  readonly message: string;
  readonly expected: readonly (Case & { readonly words: string; readonly phase?: string })[];
}

/** As `keepAsTest`, for messages whose cases are known already. */
export function keepCases(existing: string | undefined, file: string, all: readonly KeptCases[]): string {
  const text = existing?.trim() ? existing : NEW_FILE;
  const { array, templates } = openTests(file, text);
  if (all.length === 0) return text;
  const names = new Set(templates.keys());
  const indent = /^\[\s*\n([ \t]+)/.exec(array.text)?.[1] ?? "  ";
  const indented = (lines: string): string => indent + lines.replaceAll("\n", `\n${indent}`);
  const object = (members: Readonly<Record<string, string | undefined>>): string => {
    const lines = Object.entries(members).flatMap(([key, value]) => (value ? `${JSON.stringify(key)}: ${value}` : []));
    return `{\n${indented(lines.join(",\n"))}\n}`;
  };
  const items = all.flatMap(({ description: title, remark, message: written, expected }) => {
    let name = title;
    for (let number = 2; names.has(name); number++) name = `${title} (${number})`;
    names.add(name);
    const message = written.trim();
    const data = isJson(message) ? message.replace(/\r\n?/g, "\n") : JSON.stringify(message);
    const isShared = expected.length > 1;
    return [
      JSON.stringify(remark ? `${name} (${remark})` : name),
      ...(isShared ? [object({ templates: object({ [name]: data }) })] : []),
      ...expected.map(({ words, rule, phase, result, count, location, text: part, revisions, printed }) =>
        object({
          description: JSON.stringify(`${title}: ${words}`),
          rule: JSON.stringify(rule),
          ...(isShared ? { template: JSON.stringify(name) } : { data }),
          phase: JSON.stringify(phase),
          result: JSON.stringify(result),
          count: JSON.stringify(count),
          location: JSON.stringify(location),
          text: JSON.stringify(part),
          revisions: revisions && `[\n${indented(revisions.map((each) => JSON.stringify(each)).join(",\n"))}\n]`,
          printed: JSON.stringify(printed),
        }),
      ),
    ];
  });

  const last = array.parts.at(-1);
  const at = last ? last.place.to : array.place.from + 1;
  const closesLine = /[\r\n]/.test(text.slice(at, array.place.to));
  const insert = `${last ? "," : ""}\n${indented(items.join(",\n"))}${closesLine ? "" : "\n"}`;
  return text.slice(0, at) + insert.replaceAll("\n", text.includes("\r\n") ? "\r\n" : "\n") + text.slice(at);
}

/** The quick fixes of a finding: what is offered, and the changes to nodes that each one makes. */
import { ProblemError, errorAt, refuse } from "../problem.js";
import type { Compilation } from "../schematron/compile.js";
import type { Finding } from "../schematron/finding.js";
import { nodeOf, ruleOf } from "../schematron/matching.js";
import type { CompiledAssertion, CompiledRule } from "../schematron/program.js";
import type { Outcome } from "../schematron/validate.js";
import type { XNode } from "../tree/node.js";
import { asXPathError } from "../xpath/compile/compile.js";
import { Untyped } from "../xpath/values/atomic.js";
import { tryCaster } from "../xpath/values/cast.js";
import { type Item, type Sequence, atomize, stringValue } from "../xpath/values/item.js";
import { whereIs } from "../xslt/syntax.js";
import { SQF, idOf } from "./catalogue.js";
import type { Change } from "./changes.js";
import { FixRun, type UserEntry } from "./fix.js";
import { Library, type Use } from "./library.js";
import type { Entry, Offer } from "./offer.js";

export interface QuickFix {
  readonly offer: Offer;
  /** An entry that is left out has its default. Throws a `ProblemError`, or an `EntryError` if an entry is at fault. */
  changes(entries?: Readonly<Record<string, string>>): Change[];
}

export class EntryError extends Error {
  constructor(
    readonly entry: string,
    message: string,
  ) {
    super(message);
  }
}

/** How many offers one `use-for-each` makes. */
const MOST_OFFERS = 50;

/** `finding` is one of the outcome of these rules on this message. The default fix comes first. */
export function quickFixesFor(
  compilation: Compilation,
  message: XNode,
  outcome: Outcome,
  finding: Finding,
): QuickFix[] {
  const { program } = compilation;
  if (!program || finding.kind === "error") return [];
  const isSource = ({ file, from }: Finding["source"]): boolean =>
    file === finding.source.file && from === finding.source.from;
  for (const { compiled, passes } of outcome.patterns) {
    for (const { root, firings, results } of passes) {
      const result = results.find((other) => other.finding === finding);
      if (!result) continue;
      const rule = ruleOf(firings[result.firing], compiled.rules);
      const fired = rule.assertions.find(({ assertion }) => isSource(assertion.element.place));
      if (!fired?.assertion.element.attributeNode("fix", SQF)) return [];
      const run = new FixRun(message, program.lookUps);
      run.phase = program.schema.phases.find(({ id }) => id === outcome.phase);
      run.item = root.tree.node(nodeOf(firings[result.firing], compiled.rules));
      const fellows = results.filter(
        ({ firing, finding: other }) => firing === result.firing && other.kind !== "error" && isSource(other.source),
      );
      visit(run, rule, fired, fellows.indexOf(result));
      const { uses, defaultId } = Library.of(compilation, program)
        .readyToRun()
        .referencesOf(fired.assertion, rule, compiled.pattern);
      const fixes = uses.flatMap((use) => instancesOf(use, run, idOf(use.element) === defaultId));
      return fixes.sort((a, b) => Number(b.offer.isDefault) - Number(a.offer.isDefault));
    }
  }
  return [];
}

/** With `visit-each`, moves the focus to the item on which the assertion fired for this time, counted from 0. */
function visit(run: FixRun, { visitEach }: CompiledRule, { test, firesOn }: CompiledAssertion, time: number): void {
  const items = visitEach ? run.evaluate(visitEach.all) : [];
  let times = 0;
  for (const [at, item] of items.entries()) {
    Object.assign(run, { item, position: at + 1, size: items.length, values: [] });
    try {
      if (run.evaluate(test.test) === firesOn && times++ === time) return;
    } catch (error) {
      // That item made a finding of another kind. This passes on only what is no fault of the expression.
      asXPathError(error);
    }
  }
}

function instancesOf({ element, fix, condition, problems }: Use, run: FixRun, isDefault: boolean): QuickFix[] {
  const id = idOf(element);
  const kinds = [...new Set(fix.commands.map(({ kind }) => kind))];
  const role = element.attribute("role") ?? (kinds.length === 1 ? kinds[0] : "mix");
  const plain: Offer = { key: id, id, title: id, paragraphs: [], role, isDefault, entries: [] };
  const reasonOf = (thrown: unknown): string =>
    `The fix on ${whereIs(element)} failed. ${asXPathError(thrown).message}`;
  // A fix that is at fault is offered with the reason, since a missing one would look like one that does not apply.
  const faulty = (fault: string, key = id): QuickFix[] => [
    { offer: { ...plain, key, fault }, changes: () => refuse(element.place, "fix-failed", fault) },
  ];
  const error = problems.find(({ severity }) => severity === "error");
  if (error) return faulty(`The fix has a mistake on line ${error.line} of the rules. ${error.text}`);

  const instance = (each?: readonly [Item, number]): QuickFix[] => {
    const key = each ? `${id}#${each[1]}` : id;
    const start = (entries: FixRun["entries"]): void => void Object.assign(run, { each, entries, known: new Map() });
    try {
      start(new Map());
      if (fix.condition && !run.evaluate(fix.condition.test)) return [];
      const { title = "", paragraphs = [] } = (fix.description && run.evaluate(fix.description)) ?? {};
      const entries = fix.entries.map((entry) => offerEntry(entry, run));
      const changes: QuickFix["changes"] = (given = {}) => {
        const texts = entries.map(({ name, values }) => (Object.hasOwn(given, name) ? given[name] : values.at(0)));
        start(new Map(fix.entries.map((entry, at) => [entry.name, valueOf(entry, texts[at])])));
        try {
          return fix.commands.flatMap((command) => run.evaluate(command.changes));
        } catch (thrown) {
          throw new ProblemError([errorAt(element.place, "fix-failed", reasonOf(thrown))]);
        }
      };
      return [{ offer: { ...plain, key, title: title || id, paragraphs, entries }, changes }];
    } catch (thrown) {
      return faulty(reasonOf(thrown), key);
    }
  };

  try {
    if (condition && !run.evaluate(condition.test)) return [];
    if (!fix.forEach) return instance();
    const fixes: QuickFix[] = [];
    for (const [at, item] of run.evaluate(fix.forEach.all).entries())
      if (fixes.push(...instance([item, at + 1])) >= MOST_OFFERS) break;
    return fixes;
  } catch (thrown) {
    return faulty(reasonOf(thrown));
  }
}

function offerEntry({ element, name, description, initial }: UserEntry, run: FixRun): Entry {
  const { title = "", paragraphs = [] } = (description && run.evaluate(description)) ?? {};
  const values = initial ? atomize(run.evaluate(initial.all)).map(stringValue) : [];
  return { name, title: title || name, paragraphs, type: element.attribute("type"), values: [...new Set(values)] };
}

const EXAMPLES: Readonly<Record<string, string>> = {
  boolean: "true or false",
  date: "a date such as 2026-03-31",
  dateTime: "a date and time such as 2026-03-31T14:30:00",
  time: "a time such as 14:30:00",
  decimal: "a number such as 12.50",
  double: "a number",
  integer: "a whole number",
};

/** Without a type the text is untyped, as a node's would be, so it serves as a string and as a number. */
function valueOf({ name, type }: UserEntry, text: string | undefined): Sequence {
  if (text === undefined) throw new EntryError(name, "Enter a value to see what will change.");
  if (type?.item?.type !== "atomic") return [new Untyped(text)];
  if (text === "" && (type.occurrence === "?" || type.occurrence === "*")) return [];
  const { name: local } = type.item;
  const value = tryCaster(local)(new Untyped(text));
  if (value !== undefined) return [value];
  throw new EntryError(
    name,
    `Enter ${EXAMPLES[local] ?? `a value of the type xs:${local}`}${text && `, not "${text}"`}.`,
  );
}

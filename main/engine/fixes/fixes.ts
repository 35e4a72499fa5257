/** The quick fixes of a finding: what is offered, and the changes to nodes that each one makes. */
import { type Problem, ProblemError, errorAt, refuse } from "../problem.js";
import type { Compilation } from "../schematron/compile.js";
import { resultsOf } from "../schematron/explain/explainer.js";
import type { Finding } from "../schematron/finding.js";
import type { Result } from "../schematron/result.js";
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
import { Library, type References, type Use } from "./library.js";
import type { Entry, Offer } from "./offer.js";

export interface QuickFix {
  /** The `sqf:fix`. */
  readonly element: XNode;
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
  return Fixer.of(compilation, message, outcome).fixesOf(finding, MOST_OFFERS);
}

/** Works out the fixes of one outcome's findings. They share a run, so a global variable or a key is evaluated once. */
export class Fixer {
  private static readonly known = new WeakMap<Outcome, Fixer>();
  private readonly results: ReadonlyMap<Finding, Result>;
  private readonly run: FixRun;

  private constructor(
    private readonly compilation: Compilation,
    message: XNode,
    private readonly outcome: Outcome,
  ) {
    this.results = new Map(resultsOf(outcome).map((result) => [result.finding, result]));
    const { phase, now, timezone } = outcome.run;
    this.run = Object.assign(new FixRun(message, outcome.program.lookUps), { phase, now, timezone });
  }

  static of(compilation: Compilation, message: XNode, outcome: Outcome): Fixer {
    const fixer = Fixer.known.get(outcome) ?? new Fixer(compilation, message, outcome);
    Fixer.known.set(outcome, fixer);
    return fixer;
  }

  /** The mistakes in the way that a finding's assertion names its fixes. */
  problemsOf(finding: Finding): readonly Problem[] {
    return this.referencesOf(this.results.get(finding))?.problems ?? [];
  }

  /** Each `use-for-each` gives at most `most`. */
  fixesOf(finding: Finding, most = Infinity): QuickFix[] {
    const result = this.results.get(finding);
    const references = this.referencesOf(result);
    if (!result || !references) return [];
    const { node, visit = { item: node, position: 1, size: 1 } } = result.occasion;
    const focus = { ...visit, values: [] };
    const fixes = references.uses.flatMap((use) =>
      instancesOf(use, this.run, focus, idOf(use.element) === references.defaultId, most),
    );
    return fixes.sort((a, b) => Number(b.offer.isDefault) - Number(a.offer.isDefault));
  }

  private referencesOf(result: Result | undefined): References | undefined {
    const assertion = result?.finding.kind === "error" ? undefined : result?.assertion?.assertion;
    if (!result?.occasion.rule || !assertion?.element.attributeNode("fix", SQF)) return undefined;
    return Library.of(this.compilation, this.outcome.program)
      .readyToRun()
      .referencesOf(assertion, result.occasion.rule, result.occasion.pattern);
  }
}

/** Of the rule as it fired. */
type Focus = Pick<FixRun, "item" | "position" | "size" | "values">;

function instancesOf(use: Use, run: FixRun, focus: Focus, isDefault: boolean, most: number): QuickFix[] {
  const { element, fix, condition, problems } = use;
  const id = idOf(element);
  const kinds = [...new Set(fix.commands.map(({ kind }) => kind))];
  const role = element.attribute("role") ?? (kinds.length === 1 ? kinds[0] : "mix");
  const plain: Offer = { key: id, id, title: id, paragraphs: [], role, isDefault, entries: [] };
  const reasonOf = (thrown: unknown): string =>
    `The fix on ${whereIs(element)} failed. ${asXPathError(thrown).message}`;
  // A fix that is at fault is offered with the reason, since a missing one would look like one that does not apply.
  const faulty = (fault: string, key = id): QuickFix[] => [
    { element, offer: { ...plain, key, fault }, changes: () => refuse(element.place, "fix-failed", fault) },
  ];
  const error = problems.find(({ severity }) => severity === "error");
  if (error) return faulty(`The fix has a mistake on line ${error.line} of the rules. ${error.text}`);

  const instance = (each?: readonly [Item, number]): QuickFix[] => {
    const key = each ? `${id}#${each[1]}` : id;
    const start = (entries: FixRun["entries"]): void =>
      void Object.assign(run, focus, { each, entries, known: new Map() });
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
      return [{ element, offer: { ...plain, key, title: title || id, paragraphs, entries }, changes }];
    } catch (thrown) {
      return faulty(reasonOf(thrown), key);
    }
  };

  try {
    Object.assign(run, focus, { each: undefined });
    if (condition && !run.evaluate(condition.test)) return [];
    if (!fix.forEach) return instance();
    const fixes: QuickFix[] = [];
    for (const [at, item] of run.evaluate(fix.forEach.all).entries())
      if (fixes.push(...instance([item, at + 1])) >= most) break;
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

/** Compiles one `sqf:fix`, with the fixes that it calls, for one rule. */
import { errorAt, refuse } from "../problem.js";
import type { Variables } from "../schematron/environment.js";
import { ValidationRun } from "../schematron/validation-run.js";
import { roleOf } from "../schematron/vocabulary.js";
import { didYouMean } from "../spelling.js";
import { Kind, type XNode } from "../tree/node.js";
import { type Code, type Evaluator, Frame, Uses, many, sequenceCode } from "../xpath/compile/code.js";
import { resolveType } from "../xpath/compile/scope.js";
import { nameKey } from "../xpath/namespaces.js";
import { parseSequenceType } from "../xpath/syntax/parse.js";
import { normalizeSpace } from "../xpath/values/cast.js";
import { type Item, type Sequence, stringValue } from "../xpath/values/item.js";
import { convert } from "../xpath/values/matching.js";
import type { SequenceType } from "../xpath/values/sequence-type.js";
import { INITIAL_STATE, toCode } from "../xslt/instruction.js";
import { Site } from "../xslt/site.js";
import { flag, required } from "../xslt/syntax.js";
import { SQF, idOf, isSqf, sqfChildren } from "./catalogue.js";
import type { Change } from "./changes.js";
import { COMMANDS, compileCommand } from "./commands.js";
import { type Constructors, isVariable } from "./constructor.js";

/** The run in which the fixes of one finding are evaluated. Its focus is that of the rule as it fired. */
export class FixRun extends ValidationRun {
  /** The item of `use-for-each`, and its position. */
  each: readonly [Item, number] | undefined = undefined;
  /** The values of the user entries, by name. */
  entries: ReadonlyMap<string, Sequence> = new Map();
  /** The values of the fix's variables so far. They hold for one item and one set of entries. */
  known = new Map<Code, Sequence>();

  evaluate<T>(evaluator: Evaluator<T>): T {
    const frame = new Frame(this, this.item, [INITIAL_STATE]);
    frame.position = this.position;
    frame.size = this.size;
    return evaluator(this.item, frame);
  }
}

export type Description = Evaluator<{ readonly title: string; readonly paragraphs: readonly string[] }>;

export interface UserEntry {
  readonly element: XNode;
  readonly name: string;
  readonly description: Description | undefined;
  readonly type: SequenceType | undefined;
  readonly initial: Code | undefined;
}

export interface Fix {
  readonly forEach: Code | undefined;
  readonly condition: Code | undefined;
  readonly description: Description | undefined;
  readonly entries: readonly UserEntry[];
  readonly commands: readonly { readonly kind: string; readonly changes: Evaluator<Change[]> }[];
}

/** The values of a fix's parameters. Without any, the fix is compiled only for its problems, and none is missed. */
type Arguments = ReadonlyMap<string, Code> | undefined;

const PARTS = ["param", "description", "user-entry", "call-fix", ...COMMANDS];

const variable = (read: (run: FixRun) => Sequence): Code =>
  sequenceCode(many("item"), Uses.Frame | Uses.Scope, (_, { run }) => read(run as FixRun));

/** Evaluated where the rule fired, once, and only if it is read. */
const lazy = (code: Code): Code =>
  variable((run) => {
    const value = run.known.get(code) ?? run.evaluate(code.all);
    run.known.set(code, value);
    return value;
  });

const OF_EACH = new Map([
  [nameKey(SQF, "current"), variable(({ each }) => each?.slice(0, 1) ?? [])],
  [nameKey(SQF, "pos"), variable(({ each }) => each?.slice(1) ?? [])],
]);

export class FixCompiler {
  /** Every fix that has been compiled, also through a call. */
  readonly compiled = new Set<XNode>();

  constructor(
    private readonly constructors: Constructors,
    /** Those of the rule. */
    private readonly variables: Variables,
    private readonly locals: readonly XNode[],
    private readonly globals: readonly XNode[],
  ) {}

  /** The `use-when` of a group. */
  conditionOf(group: XNode): Code | undefined {
    return this.constructors.expression(group, "use-when", this.siteWith(new Map()));
  }

  /** A problem is reported, and the part that has it is left out. */
  compile(element: XNode, given: Arguments, callers: readonly XNode[] = []): Fix {
    const { constructors } = this;
    this.compiled.add(element);
    const forEach = constructors.expression(element, "use-for-each", this.siteWith(new Map()));
    let declared: ReadonlyMap<string, Code> = forEach ? OF_EACH : new Map();
    const entries: UserEntry[] = [];
    const before = new Map<XNode, typeof declared>();
    this.each(element.elements(), (child) => {
      before.set(child, declared);
      const site = this.siteWith(declared);
      const value = this.declaration(child, site, given, entries, callers.at(-1));
      if (value) declared = new Map(declared).set(site.key(required(child, "name")), value);
    });
    // A description comes first in a fix, and still may use its variables.
    const siteOf = (part: XNode): Site => this.siteWith(new Map([...declared, ...(before.get(part) ?? [])]));

    const commands: Fix["commands"][number][] = [];
    const called: Fix[] = [];
    this.each(sqfChildren(element), (child) => {
      const { local, lexical } = child.name;
      if (!PARTS.includes(local))
        refuse(child.place, "invalid-fix", `<${lexical}> cannot stand in a fix.${didYouMean(local, PARTS)}`);
      if (COMMANDS.includes(local))
        commands.push({ kind: local, changes: compileCommand(child, siteOf(child), constructors) });
      if (local !== "call-fix") return;
      const callee = this.call(child, siteOf(child), [...callers, element]);
      called.push(callee);
      commands.push(...callee.commands);
      entries.push(...callee.entries.filter(({ name }) => entries.every((entry) => entry.name !== name)));
    });
    const sole = called.length === 1 && sqfChildren(element, ...COMMANDS).length === 0 ? called[0] : undefined;
    return {
      forEach,
      condition: constructors.expression(element, "use-when", siteOf(element)) ?? sole?.condition,
      description: this.description(element, siteOf(element)) ?? sole?.description,
      entries,
      commands,
    };
  }

  private each(elements: readonly XNode[], compile: (element: XNode) => void): void {
    const site = this.siteWith(new Map());
    for (const element of elements)
      site.attempt(
        element,
        () => compile(element),
        () => undefined,
      );
  }

  private siteWith(declared: ReadonlyMap<string, Code>): Site {
    const { program } = this.constructors;
    return new Site(program, (key) => declared.get(key) ?? this.variables(key) ?? this.abstractParameter(key));
  }

  /** Parameters are filled in as text where SQF or Schematron hold the expression. This serves those that XSLT holds. */
  private abstractParameter(key: string): Code | undefined {
    const value = this.constructors.parameters?.values.get(key);
    const code = value && new Site(this.constructors.program, this.variables).expression(value);
    return code && sequenceCode(code, code.uses | Uses.Scope, (item, frame) => code.all(item, frame.fork()));
  }

  /** The value of the variable that this child of a fix declares, if it declares one. */
  private declaration(
    element: XNode,
    site: Site,
    given: Arguments,
    entries: UserEntry[],
    caller?: XNode,
  ): Code | undefined {
    const { constructors } = this;
    if (isVariable(element)) return lazy(constructors.valueOf(element, site));
    if (!isSqf(element, "param", "user-entry")) return undefined;
    const name = required(element, "name").stringValue.trim();
    const initial = constructors.expression(element, "default", site);
    const type = typeOf(element, site);
    if (isSqf(element, "user-entry")) {
      entries.push({ element, name, description: this.description(element, site), type, initial });
      return variable((run) => run.entries.get(name) ?? (initial ? run.evaluate(initial.all).slice(0, 1) : []));
    }
    const isAbstract = flag(element, "abstract");
    if (isAbstract && constructors.parameters?.values.has(name)) return undefined;
    const value = given?.get(name);
    if (given && !value && (isAbstract || flag(element, "required"))) {
      const remedy = isAbstract ? "Use the fix in an abstract pattern that has it" : "Pass it with <sqf:with-param>";
      constructors.report(errorAt((caller ?? element).place, "invalid-fix", `$${name} needs a value. ${remedy}.`));
    }
    const code = value ?? initial;
    if (!code) return variable(() => [""]);
    const typed = (items: Sequence): Sequence => (type ? convert(items, type, `The value of $${name}`) : items);
    return lazy(variable((run) => typed(run.evaluate(code.all))));
  }

  private call(element: XNode, site: Site, callers: readonly XNode[]): Fix {
    const reference = required(element, "ref");
    const id = reference.stringValue.trim();
    const caller = callers[callers.length - 1];
    // A local fix that names its own id means the global one that it hides.
    const locals = this.globals.includes(caller) ? [] : this.locals.filter((fix) => fix !== caller);
    const fixes = [...locals, ...this.globals].filter((fix) => isSqf(fix, "fix"));
    const callee = fixes.find((fix) => idOf(fix) === id) ?? (id === idOf(caller) ? caller : undefined);
    if (!callee) return refuse(reference.place, "unknown-fix", unknownFix(id, fixes));
    if (callers.includes(callee)) refuse(reference.place, "invalid-fix", `The fix "${id}" calls itself.`);
    if (callee.attributeNode("use-for-each"))
      refuse(reference.place, "invalid-fix", `The fix "${id}" has use-for-each, so it cannot be called.`);
    const names = sqfChildren(callee, "param").map((param) => param.attribute("name")?.trim() ?? "");
    const given = sqfChildren(element, "with-param").map((param) => {
      const name = required(param, "name").stringValue.trim();
      if (!names.includes(name))
        refuse(param.place, "invalid-fix", `The fix "${id}" has no parameter "${name}".${didYouMean(name, names)}`);
      return [name, this.constructors.valueOf(param, site)] as const;
    });
    return this.compile(callee, new Map(given), callers);
  }

  private description(owner: XNode, site: Site): Description | undefined {
    const description = sqfChildren(owner, "description").at(0);
    if (!description) return undefined;
    const [titles, paragraphs] = ["title", "p"].map((local) =>
      sqfChildren(description, local).map((element) => wording(element, site)),
    );
    return (item, frame) => ({
      title: normalizeSpace(titles.at(0)?.(item, frame) ?? ""),
      paragraphs: paragraphs.map((paragraph) => normalizeSpace(paragraph(item, frame))),
    });
  }
}

export const unknownFix = (id: string, known: readonly XNode[]): string =>
  `There is no fix with the id "${id}" in this rule or among the global fixes.${didYouMean(id, known.map(idOf))}`;

function typeOf(element: XNode, site: Site): SequenceType | undefined {
  const type = element.attributeNode("type");
  const resolve = (node: XNode): SequenceType => resolveType(parseSequenceType(node.stringValue), site.scopeAt(node));
  return (
    type &&
    site.attempt<SequenceType | undefined>(
      type,
      () => resolve(type),
      () => undefined,
    )
  );
}

/** Unlike in content, white space counts here: it keeps two computed words apart. */
function wording(element: XNode, site: Site): Evaluator<string> {
  const parts = element.children().map((node): Evaluator<string> => {
    if (node.kind !== Kind.Element) return () => (node.kind === Kind.Text ? node.stringValue : "");
    if (["emph", "dir", "span"].includes(roleOf(node) ?? "")) return wording(node, site);
    const { all } = toCode(site.body([node]));
    return (item, frame) => all(item, frame).map(stringValue).join("");
  });
  return (item, frame) => parts.map((part) => part(item, frame)).join("");
}

/** Turns one decision into a table of the same meaning, or says every reason why it cannot. */
import { type Problem, ProblemError, errorAt, refuse, warningAt } from "../../../engine/problem.js";
import type { XNode } from "../../../engine/tree/node.js";
import type { Primitive } from "../../model/model.js";
import { bindTable } from "../bind.js";
import { HIT_POLICIES, type HitPolicy, type Row, type Table } from "../table.js";
import { type Definitions, type Shape, UNCONVERTIBLE, filledPart, nameOf, part, parts, spaced } from "./definitions.js";
import { type Translation, literal, unaryTests } from "./feel.js";

const EXPRESSIONS = new Map([
  ["literalExpression", "a literal expression"],
  ["invocation", "an invocation"],
  ["functionDefinition", "a function"],
  ["conditional", "a conditional"],
  ["for", "an iteration"],
  ...["every", "some"].map((name) => [name, "a quantified expression"] as const),
  ...["context", "relation", "list", "filter"].map((name) => [name, `a ${name}`] as const),
]);

/** An input or an output clause, with its entry in each rule. */
interface Clause {
  readonly element: XNode;
  readonly path: readonly string[];
  readonly row: Row;
  readonly entries: readonly XNode[];
  readonly cells: readonly string[];
}

function hitPolicyOf(table: XNode): HitPolicy {
  const written = spaced(`${table.attribute("hitPolicy") ?? "UNIQUE"} ${table.attribute("aggregation") ?? ""}`);
  const name = written.toLowerCase().replace(/[ _]/g, "-");
  return (
    HIT_POLICIES.find((policy) => policy === name && policy !== "agree") ??
    refuse(table.place, UNCONVERTIBLE, `DMN has no hit policy "${written}".`)
  );
}

/** A row drops one article, so a name that starts with one needs another. */
const literally = (words: string): string => (/^the /i.test(words) ? `the ${words}` : words);

const noteOf = (rule: XNode): string =>
  [...parts(rule, "description"), ...parts(rule, "annotationEntry")]
    .map(({ stringValue }) => spaced(stringValue))
    .filter(Boolean)
    .join("; ");

export interface Converted {
  readonly table: Table;
  readonly warnings: readonly Problem[];
}

class Converter {
  private readonly warnings: Problem[] = [];
  private readonly problems: Problem[] = [];
  private readonly rules: readonly XNode[];
  private readonly hitPolicy: HitPolicy;

  constructor(
    private readonly model: Definitions,
    private readonly decision: XNode,
    private readonly source: XNode,
  ) {
    this.rules = parts(source, "rule");
    this.hitPolicy = hitPolicyOf(source);
  }

  convert(): Converted {
    const [inputs, outputs] = ["input", "output"].map((side) => this.clausesOf(side));
    if (outputs.length === 0) this.fault(this.source, "The table has no output.");
    if (outputs.length > 1 && this.hitPolicy.startsWith("collect-"))
      this.fault(this.source, "A table with an aggregation can have only one output.");
    this.stopAtFaults();
    const clauses = {
      conditions: inputs.flatMap((input, at) => this.attempt(() => this.input(input, at)) ?? []),
      outputs: outputs.flatMap((output, at) => this.attempt(() => this.output(output, at, outputs)) ?? []),
    };
    if (clauses.outputs.length === outputs.length) this.refuseNullItems(clauses.outputs);
    this.stopAtFaults();
    const table: Table = {
      hitPolicy: this.hitPolicy,
      conditions: clauses.conditions.map(({ row }) => row),
      outputs: clauses.outputs.map(({ row }) => row),
      scenarios: this.rules.map((rule, at) => ({
        conditions: clauses.conditions.map(({ cells }) => cells[at]),
        outputs: clauses.outputs.map(({ cells }) => cells[at]),
        ...(noteOf(rule) && { note: noteOf(rule) }),
      })),
    };
    this.verify(table, clauses);
    this.stopAtFaults();
    return { table, warnings: this.warnings };
  }

  private clausesOf(side: string): XNode[] {
    const clauses = parts(this.source, side);
    for (const rule of this.rules) {
      const { length } = parts(rule, `${side}Entry`);
      if (length !== clauses.length)
        this.fault(rule, `The table's ${side}s number ${clauses.length}, but this rule has entries for ${length}.`);
    }
    return clauses;
  }

  private input(element: XNode, at: number): Clause {
    const expression =
      part(element, "inputExpression") ?? refuse(element.place, UNCONVERTIBLE, "This input has no expression.");
    const { path, shape, earlier } = this.model.referenceIn(expression, this.decision);
    if (earlier) {
      const text =
        `The decision "${nameOf(this.decision)}" reads "${path.join(".")}" from the message, since a table does not see what others decide. ` +
        "Run the rules again on the revised message, or give it that value.";
      this.warnings.push(warningAt(expression.place, "dmn-chained", text));
    }
    const own = this.model.shapeOf(expression);
    if (own.isList) this.fault(expression, "This input is a list, which FEEL does not test item by item.");
    const allowed = filledPart(element, "inputValues") ?? own.allowed ?? shape.allowed;
    const entries = this.rules.map((rule) => parts(rule, "inputEntry")[at]);
    return this.clause(element, path, { type: own.type ?? shape.type, allowed }, entries, unaryTests);
  }

  private output(element: XNode, at: number, all: readonly XNode[]): Clause {
    const { model, decision, hitPolicy } = this;
    const name = nameOf(element);
    if (all.length > 1 && (name === "" || all.slice(0, at).some((other) => nameOf(other) === name)))
      refuse(element.place, UNCONVERTIBLE, "Each of several outputs needs a name of its own.");
    const result = model.shapeOf(this.source.attribute("typeRef") ? this.source : part(decision, "variable"));
    // The type of an aggregate is not that of the entries.
    const inherited = all.length > 1 ? model.componentOf(result, name) : hitPolicy.startsWith("collect-") ? {} : result;
    const own = model.shapeOf(element);
    // A type's values must not add to the priorities that the table itself gives.
    const isRanked =
      ["priority", "output-order"].includes(hitPolicy) && all.some((each) => filledPart(each, "outputValues"));
    const allowed = filledPart(element, "outputValues") ?? (isRanked ? undefined : (own.allowed ?? inherited.allowed));
    const entries = this.rules.map((rule) => parts(rule, "outputEntry")[at]);
    const path = all.length > 1 ? [nameOf(decision), name] : [nameOf(decision)];
    return this.clause(element, path, { type: own.type ?? inherited.type, allowed }, entries, literal);
  }

  /** A rule of empty cells writes nothing, which is null only where one rule alone gives the result. */
  private refuseNullItems(outputs: readonly Clause[]): void {
    if (["unique", "any", "first", "priority"].includes(this.hitPolicy)) return;
    for (const [rule, entry] of outputs[0].entries.entries())
      if (outputs.every(({ cells }) => ["", "-"].includes(cells[rule])))
        this.fault(entry, "A null output cannot be an item of a list, or of an aggregate.");
  }

  private clause(
    element: XNode,
    path: readonly string[],
    shape: Shape,
    entries: readonly XNode[],
    translate: (text: string) => Translation | undefined,
  ): Clause {
    let type: Primitive | undefined = shape.type;
    let hasLiterals = false;
    const cellOf = (holder: XNode, read: typeof translate): string => {
      const text = this.attempt(() => this.model.feelIn(holder));
      if (text === undefined) return "-";
      const translation = read(text);
      const first = translation?.types.at(0);
      // Camunda 7 has only the type date, whose values have a time.
      if (!type || (!hasLiterals && type === "date" && first === "dateTime")) type = first;
      hasLiterals ||= first !== undefined;
      const other = translation?.types.find((each) => each !== type);
      const shown = `The FEEL \`${spaced(text)}\``;
      if (other) this.fault(holder, `${shown} has a value of the type ${other}, but "${path.join(".")}" is ${type}.`);
      if (translation) return translation.cell;
      if (read === literal) this.fault(holder, `${shown} is not a literal value.`);
      else this.fault(holder, `${shown} is not a list of literal values, comparisons and ranges.`);
      return "-";
    };
    const domain = shape.allowed ? cellOf(shape.allowed, unaryTests) : "-";
    const cells = entries.map((entry) => cellOf(entry, translate));
    const fallback = part(element, "defaultOutputEntry");
    const value = fallback && cellOf(fallback, literal);
    const row: Row = {
      subject: literally(path.slice(0, -1).toReversed().join(" of the ")),
      attribute: literally(path[path.length - 1]),
      ...(type && { type }),
      ...(domain !== "-" && { domain }),
      ...(value && value !== "-" && { default: value }),
    };
    return { element, path, row, entries, cells };
  }

  /** Reads the table back as any other is read, since a name's words could be taken for more than a name. */
  private verify(table: Table, clauses: Record<"conditions" | "outputs", readonly Clause[]>): void {
    const { meaning, problems } = bindTable(table);
    for (const { severity, part: side, row = -1, scenario = -1, text } of problems) {
      const clause: Clause | undefined = side && clauses[side][row];
      if (severity === "error")
        this.fault(clause?.entries[scenario] ?? clause?.element ?? this.rules[scenario] ?? this.source, text);
    }
    if (!meaning) return;
    for (const side of ["conditions", "outputs"] as const)
      for (const [at, { element, path }] of clauses[side].entries())
        if (JSON.stringify(meaning[side][at].fact.keys) !== JSON.stringify(path))
          this.fault(element, `A table's row would read "${path.join(".")}" as another place in the message.`);
  }

  private attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      this.problems.push(...error.problems);
      return undefined;
    }
  }

  private fault({ place }: XNode, text: string): void {
    this.problems.push(errorAt(place, UNCONVERTIBLE, text));
  }

  private stopAtFaults(): void {
    if (this.problems.length > 0) throw new ProblemError(this.problems.toSorted((a, b) => a.from - b.from));
  }
}

/** Throws a `ProblemError` unless the whole decision can be converted. */
export function convertDecision(model: Definitions, decision: XNode): Converted {
  if (nameOf(decision) === "") refuse(decision.place, UNCONVERTIBLE, "It has no name to put its result under.");
  const table = part(decision, "decisionTable");
  if (table) return new Converter(model, decision, table).convert();
  for (const [local, words] of EXPRESSIONS) {
    const logic = part(decision, local);
    if (logic) refuse(logic.place, UNCONVERTIBLE, `It is ${words}, not a decision table.`);
  }
  return refuse(decision.place, UNCONVERTIBLE, "It has no decision table.");
}

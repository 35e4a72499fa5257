/** The XPath that reads a table's facts from a message, and tests them. */
import type { Target } from "../../generated/fixes.js";
import { Lets, type Paths, stringLiteral } from "../../generated/xpath.js";
import type { Primitive } from "../../model/model.js";
import type { Parameter } from "../../vocabulary/vocabulary.js";
import type { Fact, Test } from "../meaning.js";

/** Strings as a sequence, in brackets unless there is one. */
export const sequenceOf = (texts: readonly string[]): string =>
  texts.length === 1 ? stringLiteral(texts[0]) : `(${texts.map(stringLiteral).join(", ")})`;

export class Facts {
  readonly lets: Lets;
  private readonly read = new Map<Fact, string>();

  constructor(readonly paths: Paths) {
    this.lets = new Lets(paths.globals);
  }

  /** Where the fact is written, or with `depth` one of its owners. */
  target(fact: Fact, depth = fact.steps.length): Target {
    const { vocabulary } = this.paths;
    const known = vocabulary.parameters.find(({ name }) => name === fact.parameter.name);
    const parameter: Parameter = known ?? { ...fact.parameter, type: "", wording: "" };
    const classOf = (at: number): string => (at === 0 ? parameter.type : (fact.terms?.[at - 1]?.attribute.type ?? ""));
    return {
      from: this.lets.bind(parameter.name, this.paths.parameter(parameter)),
      parameter,
      // No model says what the root must be.
      root: known ? undefined : "/*",
      steps: fact.steps.slice(0, depth).map((binding, at) => ({ binding, className: classOf(at) })),
    };
  }

  nodes(fact: Fact, depth = fact.steps.length): string {
    return this.paths.path(this.target(fact).from, fact.steps.slice(0, depth));
  }

  /** A reference to its typed values. */
  values(fact: Fact): string {
    const known = this.read.get(fact);
    if (known) return known;
    const names = [fact.parameter.name, ...fact.steps.map(({ local }) => local)].toReversed();
    const words = names.length > 1 ? names.join(" of ") : `value of ${names[0]}`;
    const reference = this.lets.bind(words, this.paths.typed(this.nodes(fact), fact.type));
    this.read.set(fact, reference);
    return reference;
  }

  /** The fact, or its nearest owner that the message has. */
  subject(fact: Fact): string {
    const line = Array.from({ length: fact.steps.length + 1 }, (_, up) => this.nodes(fact, fact.steps.length - up));
    return `(${line.join(", ")}, .)[1]`;
  }

  /** Whether the one value `item` passes. */
  passes(test: Test, item: string, type: Primitive): string {
    const literal = (value: string): string => this.paths.literal(value, type);
    switch (test.kind) {
      case "any":
        return "true()";
      case "null":
        return "false()";
      case "equals":
        return `${item} = ${literal(test.value)}`;
      case "not":
        return test.test.kind === "equals"
          ? `${item} != ${literal(test.test.value)}`
          : `not(${this.passes(test.test, item, type)})`;
      case "or": {
        const tests = test.tests.filter(({ kind }) => kind !== "null");
        const values = tests.flatMap((each) => (each.kind === "equals" ? literal(each.value) : []));
        if (values.length === tests.length) return `${item} = (${values.join(", ")})`;
        return tests.map((each) => this.passes(each, item, type)).join(" or ");
      }
      case "range": {
        const { least, most } = test;
        const ends = [
          ...(least ? [`${item} ${least.isIncluded ? "ge" : "gt"} ${literal(least.value)}`] : []),
          ...(most ? [`${item} ${most.isIncluded ? "le" : "lt"} ${literal(most.value)}`] : []),
        ];
        return ends.join(" and ") || "true()";
      }
    }
  }
}

/** The names and types that a DMN model declares. */
import { refuse } from "../../../engine/problem.js";
import type { XNode } from "../../../engine/tree/node.js";
import type { Primitive } from "../../model/model.js";

export const UNCONVERTIBLE = "dmn-unconvertible";

/** Those of 1.1 to 1.5 differ in their date. */
const MODEL = /^https?:\/\/www\.omg\.org\/spec\/DMN\/\d{8}\/(?:MODEL\/?|dmn\.xsd)$/;
const FEEL = /^feel$|omg\.org\/spec\/(?:FEEL\/|DMN\/\d{8}\/FEEL)/i;
const KEYWORDS = /(?:^| )(?:and|or|in|if|for|some|every|between|instance of|not)(?= )|^(?:true|false|null)$/;
const PLAIN_NAME = /^[\p{L}_][\p{L}\p{M}\p{N}_ ]*$/u;

/** FEEL's, and those that modelling tools take from XML Schema; in small letters and without spaces. */
const BUILT_IN = new Map<string, Primitive>([
  ["string", "text"],
  ["boolean", "boolean"],
  ["date", "date"],
  ["time", "time"],
  ...["number", "decimal", "double", "integer", "long"].map((name) => [name, "decimal"] as const),
  ...["dateandtime", "datetime"].map((name) => [name, "dateTime"] as const),
  ...["daysandtime", "daytime", "yearsandmonths", "yearmonth"].map((name) => [`${name}duration`, "duration"] as const),
]);

export const parts = (parent: XNode | undefined, local: string): XNode[] =>
  parent?.elements().filter(({ name }) => name.local === local && name.uri === parent.name.uri) ?? [];

export const part = (parent: XNode | undefined, local: string): XNode | undefined => parts(parent, local).at(0);

export const spaced = (text = ""): string => text.replace(/\s+/g, " ").trim();

export const nameOf = (element: XNode): string => spaced(element.attribute("name"));

/** What is known of a value. It may be nothing. */
export interface Shape {
  readonly type?: Primitive;
  readonly isList?: boolean;
  /** The element that holds its allowed values. */
  readonly allowed?: XNode;
  readonly components?: readonly XNode[];
}

export class Definitions {
  readonly element: XNode;

  /** Throws a `ProblemError` if the document is not DMN. */
  constructor(document: XNode) {
    [this.element] = document.elements();
    const { name, place } = this.element;
    if (name.local !== "definitions" || !MODEL.test(name.uri))
      refuse(place, "not-dmn", "This is not a model in DMN 1.1 to 1.5, whose root is definitions in DMN's namespace.");
  }

  /** The text of an expression or of unary tests, which must be FEEL. */
  feelIn(holder: XNode): string {
    const language = holder.attribute("expressionLanguage") ?? this.element.attribute("expressionLanguage") ?? "feel";
    if (!FEEL.test(language.trim())) refuse(holder.place, UNCONVERTIBLE, `This is in ${language}, not in FEEL.`);
    return (part(holder, "text") ?? holder).stringValue.trim();
  }

  /** Of an element with a `typeRef`, or of an item definition or one of its components. */
  shapeOf(element: XNode | undefined): Shape {
    let shape: Shape = {};
    const seen = new Set<XNode>();
    for (let at = element; at && !seen.has(at);) {
      seen.add(at);
      const components = parts(at, "itemComponent");
      // DMN 1.1 gives a type a prefix.
      const typeName = spaced(at.attribute("typeRef") ?? part(at, "typeRef")?.stringValue).replace(/^.*[:}]/, "");
      const next = parts(this.element, "itemDefinition").find((each) => nameOf(each) === typeName && !seen.has(each));
      shape = {
        type: next ? undefined : BUILT_IN.get(typeName.replaceAll(" ", "").toLowerCase()),
        isList: shape.isList || at.attribute("isCollection") === "true" || (!next && typeName === "list"),
        allowed: shape.allowed ?? part(at, "allowedValues") ?? part(at, "typeConstraint"),
        components: components.length > 0 ? components : undefined,
      };
      at = next;
    }
    return shape;
  }

  componentOf({ components }: Shape, name: string): Shape {
    return this.shapeOf(components?.find((each) => nameOf(each) === name));
  }

  /** The names along an input expression, and what stands at their end. Throws a `ProblemError` for other FEEL. */
  pathOf(expression: XNode, decision: XNode): { path: readonly string[]; shape: Shape } {
    const text = spaced(this.feelIn(expression));
    const fail: (why: string) => never = (why) =>
      refuse(expression.place, UNCONVERTIBLE, `The input "${text}" ${why}.`);
    const inputs = parts(this.element, "inputData");
    const decisions = parts(this.element, "decision");
    const path: string[] = [];
    let shape: Shape = { components: [...inputs, ...decisions] };
    for (let rest: string | undefined = text; rest !== undefined;) {
      const ahead: string = rest;
      if (shape.type) fail("takes a part of a simple value, which a table cannot do");
      // A declared name may hold dots, and signs that would otherwise be operators.
      const declared = shape.components
        ?.filter((each) => ahead.startsWith(nameOf(each)) && /^(?: ?\.|$)/.test(ahead.slice(nameOf(each).length)))
        .toSorted((a, b) => nameOf(b).length - nameOf(a).length)
        .at(0);
      const name = declared ? nameOf(declared) : ahead.split(".")[0].trim();
      if (name === "" || (!declared && (!PLAIN_NAME.test(name) || KEYWORDS.test(name))))
        fail("is neither a name nor a path of names");
      // Some tools name an earlier decision's output by itself, and declare no input data.
      const hasEarlier = parts(decision, "informationRequirement").some((each) => part(each, "requiredDecision"));
      if (path.length === 0 && (declared ? decisions.includes(declared) : hasEarlier))
        fail(`${declared ? "needs" : "may need"} another decision's result, and a table sees only the message`);
      shape = this.shapeOf(part(declared, "variable") ?? declared);
      if (shape.isList) fail("reads a list, which FEEL does not test item by item");
      path.push(name);
      rest = ahead === name ? undefined : ahead.slice(name.length).replace(/^ ?\. ?/, "");
    }
    return { path, shape };
  }
}

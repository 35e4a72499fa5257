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

/** Some tools write these for every clause, with no text. */
export const filledPart = (parent: XNode, local: string): XNode | undefined =>
  parts(parent, local).find(({ stringValue }) => stringValue.trim() !== "");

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

/** Where an input expression leads in the message. */
export interface Reference {
  readonly path: readonly string[];
  readonly shape: Shape;
  /** The other decision whose result it is. */
  readonly earlier?: XNode;
}

const outputsOf = (decision: XNode): XNode[] => parts(part(decision, "decisionTable"), "output");

function givesList(decision: XNode): boolean {
  const table = part(decision, "decisionTable");
  return /COLLECT|ORDER/i.test(table?.attribute("hitPolicy") ?? "") && !table?.attribute("aggregation");
}

const startsWithName = (text: string, name: string): boolean =>
  name !== "" && text.startsWith(name) && /^(?: ?\.|$)/.test(text.slice(name.length));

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
        allowed: shape.allowed ?? filledPart(at, "allowedValues") ?? filledPart(at, "typeConstraint"),
        components: components.length > 0 ? components : undefined,
      };
      at = next;
    }
    return shape;
  }

  componentOf({ components }: Shape, name: string): Shape {
    return this.shapeOf(components?.find((each) => nameOf(each) === name));
  }

  /** Of what an input data, a component or a decision holds. */
  private shapeIn(declared: XNode | undefined): Shape {
    const shape = this.shapeOf(part(declared, "variable") ?? declared);
    if (declared?.name.local !== "decision") return shape;
    const outputs = outputsOf(declared);
    return {
      ...shape,
      isList: shape.isList || givesList(declared),
      ...(outputs.length > 1 && { components: outputs }),
    };
  }

  /** Camunda names a required decision's result by the decision's id, or by the name of its output alone. */
  private withDecisionName(text: string, decision: XNode): string {
    const ids = parts(decision, "informationRequirement").map((each) =>
      part(each, "requiredDecision")?.attribute("href"),
    );
    for (const earlier of parts(this.element, "decision")) {
      const [id = "", name, outputs] = [earlier.attribute("id"), nameOf(earlier), outputsOf(earlier)];
      if (!ids.includes(`#${id}`)) continue;
      if (startsWithName(text, id)) return name + text.slice(id.length);
      if (outputs.some((output) => nameOf(output) === text)) return outputs.length > 1 ? `${name}.${text}` : name;
    }
    return text;
  }

  /** Throws a `ProblemError` for FEEL other than a name or a path. */
  referenceIn(expression: XNode, decision: XNode): Reference {
    const text = spaced(this.feelIn(expression));
    const fail: (why: string) => never = (why) =>
      refuse(expression.place, UNCONVERTIBLE, `The input "${text}" ${why}.`);
    const decisions = parts(this.element, "decision");
    const named = [...parts(this.element, "inputData"), ...decisions];
    const path: string[] = [];
    let earlier: XNode | undefined;
    let shape: Shape = { components: named };
    const isDeclared = named.some((each) => startsWithName(text, nameOf(each)));
    for (
      let rest: string | undefined = isDeclared ? text : this.withDecisionName(text, decision);
      rest !== undefined;
    ) {
      const ahead: string = rest;
      if (shape.type) fail("takes a part of a simple value, which a table cannot do");
      // A declared name may hold dots, and signs that would otherwise be operators.
      const declared = shape.components
        ?.filter((each) => startsWithName(ahead, nameOf(each)))
        .toSorted((a, b) => nameOf(b).length - nameOf(a).length)
        .at(0);
      const name = declared ? nameOf(declared) : ahead.split(".")[0].trim();
      if (name === "" || (!declared && (!PLAIN_NAME.test(name) || KEYWORDS.test(name))))
        fail("is neither a name nor a path of names");
      if (path.length === 0 && name === nameOf(decision))
        fail("has the decision's own name, so the result would replace it");
      if (declared && decisions.includes(declared)) earlier = declared;
      shape = this.shapeIn(declared);
      if (shape.isList) fail("reads a list, which FEEL does not test item by item");
      path.push(name);
      rest = ahead === name ? undefined : ahead.slice(name.length).replace(/^ ?\. ?/, "");
    }
    return { path, shape, earlier };
  }
}

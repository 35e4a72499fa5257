/** An expression at its place in the rules, and the parts of the messages and of the model that its paths can reach. */
import { roleOf } from "../../engine/schematron/vocabulary.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { XSLT } from "../../engine/xslt/host.js";
import { enclosing } from "../rule-files.js";
import { counterparts, type ModelShapes } from "./model-shapes.js";
import { Reading, type Route } from "./reading.js";
import { namespacesAt, type RuleSet } from "./rule-set.js";
import { definitionOf, type Scopes, type Usage } from "./scopes.js";
import { along, passes, type Shape, shapeOf, shapesOf } from "./shapes.js";

export interface Site {
  readonly rules: RuleSet;
  readonly element?: XNode;
  readonly attribute: string;
  readonly expression: string;
  /** The cursor, in the expression. */
  readonly offset: number;
  readonly messages: readonly XNode[];
  readonly model?: ModelShapes;
  /** A node of a message that is the context instead of the rule's. */
  readonly node?: XNode;
}

/** Without rules, the calculator uses the prefixes of the message. */
export function prefixesAt({ rules, element, messages }: Site): Map<string, string> {
  return namespacesAt(rules, rules.schema ? element : messages[0]?.elements()[0]);
}

interface Position {
  readonly element: XNode | undefined;
  readonly attribute: string;
  readonly usage: Usage;
}

/** Beyond this many variables in one request, any node will do. It also ends a definition that is circular. */
const MOST_VARIABLES = 200;

export class Navigator {
  private readonly everything: readonly Shape[];
  private readonly roots: readonly Shape[];
  private readonly namespaces: ReadonlyMap<string, string>;
  private followed = 0;

  constructor(
    private readonly site: Site,
    private readonly scopes: Scopes,
  ) {
    this.everything = [...site.messages.flatMap<Shape>(shapesOf), ...(site.model?.reachable ?? [])];
    this.roots = this.everything.filter(({ kind }) => kind === Kind.Document);
    this.namespaces = prefixesAt(site);
  }

  /** Where a route in the site's expression leads, in any of the places where that is evaluated. */
  reach(route: Route): Shape[] {
    const { element, attribute, node, model } = this.site;
    const chosen = node && [shapeOf(node), ...(model ? counterparts(model, shapeOf(node)) : [])];
    const byRule = new Map((element ? this.scopes.usagesOf(element) : [{}]).map((usage: Usage) => [usage.rule, usage]));
    const reached = [...byRule.values()].flatMap((usage) => {
      const position = { element, attribute, usage };
      return this.follow(route, chosen ?? this.contextAt(position), position);
    });
    return [...new Set(reached)];
  }

  private contextAt({ element, attribute, usage }: Position): readonly Shape[] {
    if (!element) return this.roots;
    const { rule } = usage;
    const isMatch = attribute === "context" || (element.name.uri === XSLT && attribute === "match");
    if (isMatch || (this.scopes.parameterOwner(element) && !rule)) return this.everything;
    const around = enclosing(this.site.rules, element);
    // An abstract rule or a diagnostic that nothing uses yet, and a function, could be about any node.
    const isAdrift = around.some(
      (outer) => /^(?:rule|diagnostic|property)$/.test(roleOf(outer) ?? "") || outer.name.uri === XSLT,
    );
    if (!rule) return isAdrift ? this.everything : this.roots;
    const position = { element: rule.element, attribute: "context", usage };
    const matched = this.follow(new Reading(rule.context.text).route, this.everything, position);
    if (!rule.visitEach || attribute === "visit-each") return matched;
    return this.follow(new Reading(rule.visitEach.text).route, matched, position);
  }

  private follow(route: Route, context: readonly Shape[], position: Position): readonly Shape[] {
    switch (route.type) {
      case "context":
        return context;
      case "root":
        return this.roots;
      case "unknown":
        return this.everything;
      case "union":
        return [...new Set(route.routes.flatMap((each) => this.follow(each, context, position)))];
      case "step":
        return along(route.axis, this.follow(route.base, context, position)).filter((shape) =>
          passes(shape, route.test, this.namespaces),
        );
      case "variable":
        return this.valueOf(route.name, this.follow(route.focus, context, position), position);
    }
  }

  private valueOf(name: string, focus: readonly Shape[], { element, attribute, usage }: Position): readonly Shape[] {
    const declaration = element && this.scopes.resolve(element, attribute, name, [usage]).at(0);
    const definition = declaration && definitionOf(declaration);
    if (!declaration || !definition || ++this.followed > MOST_VARIABLES) return this.everything;
    const isParameter = this.scopes.parameterOwner(declaration) !== undefined;
    const item = usage.rule?.body.find((each) => each.element === declaration);
    const own = isParameter ? usage : item ? { ...usage, item } : this.scopes.usagesOf(declaration)[0];
    const position = { element: declaration, attribute: "value", usage: own };
    return this.follow(
      new Reading(definition.stringValue).route,
      isParameter ? focus : this.contextAt(position),
      position,
    );
  }
}

/** The `rw:table` element, version 1. docs/generated-rules.md describes it. */
import { type Problem, errorAt } from "../../engine/problem.js";
import { ANNOTATIONS } from "../../engine/schematron/vocabulary.js";
import { didYouMean } from "../../engine/spelling.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { nameOf } from "../checks/places.js";
import { type Annotation, VERSIONS } from "../generated/annotations.js";
import { type Markup, markup } from "../generated/markup.js";
import { PRIMITIVES } from "../model/model.js";
import { childrenNamed } from "../vocabulary/stored.js";
import { FIELDS, scenarioName } from "./bind-words.js";
import { type Comparison, HIT_POLICIES, type Row, type Scenario, type Table, type TablePlace } from "./table.js";

const COMPARISONS: readonly Comparison[] = ["=", "!=", "<", "<=", ">", ">="];
const ROWS = { conditions: "condition", outputs: "output" } as const;
const CELLS = { conditions: "if", outputs: "then" } as const;
const ROW_ATTRIBUTES = [
  "qualifier",
  "attribute",
  "subject",
  "comparison",
  "value",
  "type",
  "domain",
  "default",
  "order",
];

/** What XML cannot hold, or a parser or a formatter would change, is `\u{…}`. So is a backslash that looks like one. */
const encoded = (text: string): string =>
  text.replace(
    /[\x00-\x1F\x7F-\x9F\u2028\uFFFE\uFFFF\p{Surrogate}]|\\(?=u\{)|^ | $|(?<= ) /gu,
    (character) => `\\u{${character.charCodeAt(0).toString(16).toUpperCase()}}`,
  );

const decoded = (text: string): string =>
  text
    .replace(/[ \t\r\n]+/g, " ")
    .replace(/^ | $/g, "")
    .replace(/\\u\{([\dA-F]{1,4})\}/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

const element = (name: string, attributes: Markup["attributes"], ...content: Markup["content"]): Markup =>
  markup(
    `rw:${name}`,
    Object.fromEntries(
      Object.entries(attributes).flatMap(([key, value]) => (value === undefined ? [] : [[key, encoded(value)]])),
    ),
    ...content,
  );

const rowMarkup = (
  name: string,
  { qualifier, attribute, subject, test, type, domain, default: fallback, order }: Row,
): Markup =>
  element(name, {
    qualifier,
    attribute,
    subject,
    comparison: test?.comparison,
    value: test?.value,
    type,
    domain,
    default: fallback,
    order: order?.join(" "),
  });

const scenarioMarkup = (scenario: Scenario): Markup =>
  element(
    "scenario",
    { note: scenario.note },
    ...(["conditions", "outputs"] as const).flatMap((part) =>
      scenario[part].map((cell) => element(CELLS[part], {}, ...(cell === "" ? [] : [encoded(cell)]))),
    ),
  );

export const tableMarkup = (table: Table, fingerprint?: string): Markup =>
  element(
    "table",
    { version: VERSIONS.table, fingerprint, "hit-policy": table.hitPolicy },
    ...table.conditions.map((row) => rowMarkup(ROWS.conditions, row)),
    ...table.outputs.map((row) => rowMarkup(ROWS.outputs, row)),
    ...table.scenarios.map(scenarioMarkup),
  );

class TableReader {
  readonly problems: Problem[] = [];

  private fault(node: XNode, text: string): void {
    this.problems.push(errorAt(node.kind === Kind.Element ? nameOf(node) : node.place, "bad-table", text));
  }

  /** Reports whatever writing the table again would lose. */
  private allow(node: XNode, attributes: readonly string[], children: readonly string[] | "text"): void {
    const owner = node.name.lexical;
    for (const attribute of node.attributes()) {
      const { uri, local, lexical } = attribute.name;
      if (uri !== "" || !attributes.includes(local))
        this.fault(attribute, `${owner} has no attribute "${lexical}".${didYouMean(local, attributes)}`);
    }
    const names = children === "text" ? [] : children;
    for (const child of node.children()) {
      const { uri, local, lexical } = child.name;
      if (child.kind === Kind.Element && (uri !== ANNOTATIONS || !names.includes(local)))
        this.fault(
          child,
          `${owner} cannot hold ${lexical}.${didYouMean(
            lexical,
            names.map((name) => `${node.name.prefix}:${name}`),
          )}`,
        );
      else if (child.kind === Kind.Text && children !== "text" && child.stringValue.trim() !== "")
        this.fault(child, `${owner} cannot hold text. Move it into a cell or a note, or remove it.`);
    }
  }

  private choice<T extends string>(
    node: XNode,
    name: string,
    choices: readonly T[],
    value = node.attribute(name)?.trim(),
  ): T | undefined {
    const chosen = choices.find((choice) => choice === value);
    if (value !== undefined && !chosen)
      this.fault(
        node.attributeNode(name) ?? node,
        `"${value}" cannot be the ${name}. Write one of ${choices.join(", ")}.`,
      );
    return chosen;
  }

  private row(node: XNode): Row {
    this.allow(node, ROW_ATTRIBUTES, []);
    const [qualifier, attribute = "", subject = "", value, domain, fallback, order] = [
      "qualifier",
      "attribute",
      "subject",
      "value",
      "domain",
      "default",
      "order",
    ].map((name) => {
      const text = node.attribute(name);
      return text && decoded(text);
    });
    const comparison = this.choice(node, "comparison", COMPARISONS);
    const type = this.choice(node, "type", PRIMITIVES);
    if (value !== undefined && node.attribute("comparison") === undefined)
      this.fault(node, 'A row with a value needs a comparison, such as comparison=">=".');
    return {
      subject,
      attribute,
      ...(qualifier !== undefined && { qualifier }),
      ...(comparison && { test: { comparison, value: value ?? "" } }),
      ...(type && { type }),
      ...(domain !== undefined && { domain }),
      ...(fallback !== undefined && { default: fallback }),
      ...(order !== undefined && {
        order: order.split(" ").flatMap((field) => (field && this.choice(node, "order", FIELDS, field)) || []),
      }),
    };
  }

  private cells(node: XNode, index: number, part: keyof typeof CELLS, count: number): string[] {
    const cells = childrenNamed(node, CELLS[part]);
    if (cells.length !== count)
      this.fault(
        cells[count] ?? node,
        `Scenario ${scenarioName(index)} needs one ${node.name.prefix}:${CELLS[part]} for each ${ROWS[part]}. That is ${count}, and it has ${cells.length}.`,
      );
    for (const cell of cells) this.allow(cell, [], "text");
    return cells.map((cell) => decoded(cell.stringValue));
  }

  table(node: XNode): Table {
    this.allow(node, ["version", "fingerprint", "hit-policy"], [...Object.values(ROWS), "scenario"]);
    const hitPolicy = this.choice(node, "hit-policy", HIT_POLICIES) ?? "agree";
    const [conditions, outputs] = Object.values(ROWS).map((name) =>
      childrenNamed(node, name).map((row) => this.row(row)),
    );
    const scenarios = childrenNamed(node, "scenario").map((scenario, index) => {
      this.allow(scenario, ["note"], Object.values(CELLS));
      const note = scenario.attribute("note");
      return {
        conditions: this.cells(scenario, index, "conditions", conditions.length),
        outputs: this.cells(scenario, index, "outputs", outputs.length),
        ...(note !== undefined && { note: decoded(note) }),
      };
    });
    return { hitPolicy, conditions, outputs, scenarios };
  }
}

/** It has a table only if it has no problems, so that nothing is written over what could not be read. */
export function readTable({ element: node }: Pick<Annotation, "element">): { table?: Table; problems: Problem[] } {
  const version = node.attribute("version")?.trim() ?? VERSIONS.table;
  if (version !== VERSIONS.table) {
    const text = `This table is of version ${version}, and this Rulewright reads version ${VERSIONS.table}. Update Rulewright to work on it; the rules still run.`;
    return { problems: [errorAt(nameOf(node), "later-version", text)] };
  }
  const reader = new TableReader();
  const table = reader.table(node);
  const { problems } = reader;
  return problems.length > 0 ? { problems } : { table, problems };
}

/** The element of a cell, a row or a scenario in an `rw:table`, or else the table's own. */
export function elementAt(table: XNode, { part, row, scenario }: TablePlace): XNode {
  const column = scenario === undefined ? undefined : childrenNamed(table, "scenario").at(scenario);
  if (part === undefined || row === undefined) return column ?? table;
  return (column ? childrenNamed(column, CELLS[part]) : childrenNamed(table, ROWS[part])).at(row) ?? column ?? table;
}

import { counted, oneLine } from "../state/names.js";
import { sentenceIn } from "../state/sentences.js";
import { tableIn } from "../state/tables.js";
import type { Item, Tree } from "../state/tree.js";

/** What the Pattern view says about an element. */
export interface Summary {
  readonly name: string;
  readonly text: string;
  readonly expression: string;
  readonly tags: readonly string[];
}

const LISTED = new Set(
  `ns phase active pattern group rules rule assert report let param extends include
   diagnostics diagnostic properties property`.split(/\s+/),
);

export const isListed = (item: Item): boolean => LISTED.has(item.role);

/** Describes the elements of one tree. */
export class Summaries {
  private readonly known = new Map<Item, Summary>();
  private readonly parameters = new Map<Item, ReadonlyMap<string | undefined, string | undefined>>();

  constructor(readonly tree: Tree) {}

  of(item: Item): Summary {
    let summary = this.known.get(item);
    if (!summary)
      this.known.set(item, (summary = { name: "", text: "", expression: "", tags: [], ...this.describe(item) }));
    return summary;
  }

  /** Everything that a filter looks at. */
  searchText(item: Item): string {
    const { name, text, expression, tags } = this.of(item);
    return [name, text, expression, item.title ?? "", ...tags].join(" ");
  }

  private describe(item: Item): Partial<Summary> {
    const get = (name: string): string => item.attribute(name) ?? "";
    const tags = get("abstract") === "true" ? ["abstract"] : [];
    const name = get("id");
    switch (item.role) {
      case "schema":
        return {
          name: oneLine(item.title ?? "") || "Schema",
          text: this.contents(item, { ns: "namespace", phase: "phase" }),
        };
      case "pattern":
      case "group": {
        const words = sentenceIn(item)?.text;
        if (words !== undefined) return { name: name || "Sentence", text: oneLine(words), tags: ["sentence"] };
        if (tableIn(item)) return { name: name || "Table", text: oneLine(item.title ?? ""), tags: ["table"] };
        return {
          name: name || get("name") || oneLine(item.title ?? "") || this.rangeOf(item) || "Pattern",
          text: (name && oneLine(item.title ?? "")) || this.contents(item, { rule: "rule", param: "parameter" }),
          tags: get("is-a") ? [`is a ${get("is-a")}`] : tags,
        };
      }
      case "rule":
        return { name, expression: this.effective(item, get("context")), tags };
      case "assert":
      case "report": {
        const severity = get("severity") || get("flag") || get("role");
        const labels = [item.role === "report" ? "report" : "", severity].filter(Boolean);
        return {
          name,
          text: withoutId(item.sentence, name),
          expression: this.effective(item, get("test")),
          tags: labels,
        };
      }
      case "let":
      case "param":
        return { name: `$${get("name")}`, expression: this.effective(item, get("value")) };
      case "ns":
        return { name: get("prefix"), text: get("uri") };
      case "phase":
        return { name, text: this.contents(item, { active: "pattern" }) };
      case "active":
        return { name: get("pattern") };
      case "extends":
      case "include":
        return { name: item.role, text: get("rule") || get("href") };
      case "diagnostic":
      case "property":
        return { name, text: item.sentence };
      default:
        return { name: name || item.role.replace(/^./, (letter) => letter.toUpperCase()) };
    }
  }

  /** A pattern without a name is known by the ids of its assertions. */
  private rangeOf(pattern: Item): string {
    const ids = this.tree
      .members(pattern, "rule")
      .flatMap((rule) => this.tree.members(rule).flatMap((each) => each.attribute("id") ?? []));
    return ids.length > 1 ? `${ids[0]} … ${ids.at(-1)}` : (ids[0] ?? "");
  }

  private contents(item: Item, nouns: Readonly<Record<string, string>>): string {
    return Object.entries(nouns)
      .map(([role, noun]) => [this.tree.members(item, role).length, noun] as const)
      .flatMap(([count, noun]) => (count > 0 ? [counted(count, noun)] : []))
      .join(", ");
  }

  /** In an abstract pattern with a single instance, an expression reads best with that instance's parameters in it. */
  private effective(item: Item, expression: string): string {
    const pattern = this.tree.lineage(item).find((each) => each.role === "pattern");
    if (pattern?.attribute("abstract") !== "true") return oneLine(expression);
    const values = this.parametersOf(pattern);
    return oneLine(expression.replace(/\$([\p{L}\p{N}_.:-]+)/gu, (whole, name: string) => values.get(name) ?? whole));
  }

  private parametersOf(pattern: Item): ReadonlyMap<string | undefined, string | undefined> {
    let values = this.parameters.get(pattern);
    if (!values) {
      const { tree } = this;
      const instances = tree
        .members(tree.root, "pattern")
        .filter((each) => each.attribute("is-a") === pattern.attribute("id"));
      const params = instances.length === 1 ? tree.members(instances[0], "param") : [];
      values = new Map(params.map((param) => [param.attribute("name")?.trim(), param.attribute("value")]));
      this.parameters.set(pattern, values);
    }
    return values;
  }
}

/** Many rule sets start each text with `[id]-`, which would only repeat the id beside it. */
export const withoutId = (text: string, id: string | null): string =>
  id && text.startsWith(`[${id}]`) ? text.slice(id.length + 2).replace(/^[\s:-]+/, "") : text;

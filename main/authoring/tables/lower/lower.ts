/** A table as the rule of one pattern. docs/generated-rules.md says what it holds. */
import { keysHint } from "../../../engine/revise/hints.js";
import { type Fix, listFix, revision, setFix } from "../../generated/fixes.js";
import { type Markup, markup } from "../../generated/markup.js";
import type { Paths } from "../../generated/xpath.js";
import { attributesOf, isMany, type Primitive } from "../../model/model.js";
import { rowName } from "../bind-words.js";
import type { BoundRow, Fact, Meaning } from "../meaning.js";
import { DEFAULT, type Decided, lowerDecision } from "./decision.js";
import { Facts } from "./facts.js";

const LISTS = new Set(["rule-order", "output-order", "collect"]);

const valueOf = (select: string): Markup => markup("value-of", { select });

const namesOf = ({ parameter, steps }: Fact): string[] => [parameter.name, ...steps.map(({ local }) => local)];

const isLiteral = (type: Primitive): boolean => ["integer", "decimal", "boolean"].includes(type);

/** The keys that JSON has for these facts' names, where they differ. */
function withKeys({ attributes, commands }: Fix, facts: readonly Fact[]): Fix {
  const pairs = facts.flatMap((fact) => namesOf(fact).map((name, at) => [name, fact.keys?.[at] ?? name] as const));
  const keys = keysHint(new Map(pairs.filter(([name, key]) => name !== key)));
  return { attributes: { ...attributes, "rw:keys": keys || undefined }, commands };
}

/** Whether the outputs are the fields of a list's items: several, with one owner, which can repeat and is not an input. */
function areObjects({ hitPolicy, conditions, outputs }: Meaning): boolean {
  if (!LISTS.has(hitPolicy) || outputs.length < 2) return false;
  const ownerOf = (fact: Fact): string => `${namesOf(fact).slice(0, -1).join("/")}/`;
  const [{ fact: first }] = outputs;
  const term = first.terms?.at(-2);
  return (
    first.steps.length > 0 &&
    (!first.terms || (term !== undefined && isMany(term.attribute))) &&
    outputs.every(({ fact }) => ownerOf(fact) === ownerOf(first)) &&
    !conditions.some(({ fact }) => `${namesOf(fact).join("/")}/`.startsWith(ownerOf(first)))
  );
}

class OutputLowering {
  constructor(
    private readonly facts: Facts,
    private readonly meaning: Meaning,
    private readonly decided: Decided,
    private readonly idFor: (suffix: string) => string,
  ) {}

  /** What the scenario `.` has to write in a row, if the row can have anything. */
  private written(row: number): string | undefined {
    const { fact, test } = this.meaning.outputs[row];
    const cell = `${this.decided.cells[row]}(.)`;
    if (!test) return cell;
    return test.kind === "equals" ? this.facts.paths.literal(test.value, fact.type) : undefined;
  }

  /** Whether the scenario `.` writes in a row. */
  private writes(row: number): string {
    const cell = `${this.decided.cells[row]}(.)`;
    return this.meaning.outputs[row].test ? `${cell} = 'must'` : `exists(${cell})`;
  }

  /** References to the scenarios that give a row's output, and to its values or states. */
  private output(row: number): { by: string; said: string } {
    const { lets } = this.facts;
    const { hitPolicy, outputs } = this.meaning;
    const { taken, cells } = this.decided;
    const [name, cell] = [rowName("outputs", row), `${cells[row]}(.)`];
    const given = `${cells[row]}?(${taken})`;
    const aggregate = hitPolicy.startsWith("collect-") && !outputs[row].test && hitPolicy.slice("collect-".length);
    const isExtreme = aggregate === "min" || aggregate === "max";
    const merged =
      aggregate === "sum"
        ? `sum(${given}, ())`
        : aggregate === "count"
          ? `count(${given})[. gt 0]`
          : isExtreme
            ? `${aggregate}(${given})`
            : LISTS.has(hitPolicy)
              ? given
              : `(${given})[1]`;
    const hasOwnDefault = aggregate === "count" && outputs[row].default !== undefined;
    const said = lets.declare(
      `output ${name}`,
      hasOwnDefault ? `if (${taken} = ${DEFAULT}) then ${given} else ${merged}` : merged,
    );
    return {
      said,
      by: lets.declare(`giving ${name}`, `${taken}[${isExtreme ? `${cell} = ${said}` : `exists(${cell})`}]`),
    };
  }

  row({ fact, test, sentence }: BoundRow, row: number, isWritten: boolean): Markup[] {
    const { facts, meaning, idFor } = this;
    const { paths } = facts;
    const { by, said } = this.output(row);
    const suffix = `-${rowName("outputs", row)}`;
    const type = meaning.hitPolicy === "collect-count" ? "integer" : fact.type;
    const isList = LISTS.has(meaning.hitPolicy);
    const each = !test && type === "text" ? `${said} ! ('"' || . || '"')` : said;
    const shown = valueOf(isList ? `string-join(${each}, ', ')` : each);
    const who = valueOf(paths.call("scenarios", by));
    const words = test ? [who, " (", shown, `): ${sentence}`] : [who, `: ${sentence} is `, shown];
    const report = { id: idFor(suffix), test: `exists(${said})`, subject: facts.subject(fact) };
    const value = this.written(row);
    if (!value || !isWritten) return [markup("report", { ...report, role: "info" }, ...words, ".")];
    const target = facts.target(fact);
    const items = { select: `${by}[${this.writes(row)}]`, content: [markup("xsl:value-of", { select: value })] };
    const { attributes, commands } = withKeys(
      isList ? listFix(paths, target, items, type) : setFix(paths, target, { select: test ? value : said, type }),
      [fact],
    );
    const fix = { attributes: { "use-when": test && `${said} = 'must'`, ...attributes }, commands };
    const title = [`Write the output of row ${rowName("outputs", row)}`];
    return revision(report, words, fix, { id: idFor(`${suffix}.fix`), title });
  }

  /** One item for each scenario that has something to write. Old items go only if they hold nothing but outputs. */
  objects(): Markup[] {
    const { facts, meaning, idFor } = this;
    const { paths, lets } = facts;
    const [{ fact: first }] = meaning.outputs;
    const order = attributesOf(paths.vocabulary.model, first.terms?.at(-2)?.attribute.type ?? "");
    const fields = meaning.outputs
      .flatMap(({ fact }, row) => {
        const [select, binding] = [this.written(row), fact.steps[fact.steps.length - 1]];
        const at = order.findIndex(({ attribute }) => attribute === fact.terms?.at(-1)?.attribute);
        return select ? { fact, row, select, binding, rank: binding.node === "attribute" ? -2 : at } : [];
      })
      .sort((a, b) => a.rank - b.rank);
    if (fields.length === 0) return [];
    const listed = lets.declare(
      "listed",
      `${this.decided.taken}[${fields.map(({ row }) => this.writes(row)).join(" or ")}]`,
    );
    const content = fields.map(({ row, select, binding }) => {
      const name = { name: paths.name(binding), namespace: binding.uri };
      return markup(
        "xsl:if",
        { test: this.writes(row) },
        markup(`xsl:${binding.node}`, name, markup("xsl:value-of", { select })),
      );
    });
    const outdated = `[empty((* | @* except (@key | @null)) except (${fields.map(({ binding }) => paths.step(binding)).join(" | ")}))]`;
    const { attributes, commands } = withKeys(
      listFix(paths, facts.target(first, first.steps.length - 1), { select: listed, content }, undefined, outdated),
      fields.map(({ fact }) => fact),
    );
    const literals = fields.flatMap(({ fact, binding }) => (isLiteral(fact.type) ? binding.local : []));
    return revision(
      { id: idFor("-list"), test: `exists(${listed})`, subject: facts.subject(first) },
      [
        valueOf(paths.call("scenarios", listed)),
        `: The outputs are listed as ${first.keys?.at(-2) ?? namesOf(first).at(-2)}`,
      ],
      { attributes: { ...attributes, "rw:literals": literals.join(" ") || undefined }, commands },
      { id: idFor("-list.fix"), title: ["Write the list of outputs"] },
    );
  }
}

/** `idFor` gives an id from what follows the table's own in it. */
export function lowerTable(meaning: Meaning, idFor: (suffix: string) => string, paths: Paths): Markup[] {
  const facts = new Facts(paths);
  const decided = lowerDecision(facts, meaning);
  const outputs = new OutputLowering(facts, meaning, decided, idFor);
  const isOfObjects = areObjects(meaning);
  const warning = (suffix: string, test: string, ...words: Markup["content"]): Markup =>
    markup("report", { id: idFor(suffix), test, role: "warning" }, ...words);
  const body = [
    ...meaning.outputs.flatMap((row, at) => outputs.row(row, at, !isOfObjects)),
    ...(isOfObjects ? outputs.objects() : []),
    warning("-undetermined", `exists(${decided.why})`, "Undetermined. ", valueOf(decided.why)),
    ...(meaning.outputs.some((row) => row.default !== undefined)
      ? []
      : [warning("-no-match", `empty((${decided.why}, ${decided.possible}))`, "No scenario of the table matches.")]),
  ];
  return [markup("rule", { context: "/*" }, ...facts.lets.declarations(body), ...body)];
}

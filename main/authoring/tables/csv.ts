/**
 * A whole table as CSV, version 1, in the shape in which it is shown: a line for each row, with the fields of its sentence
 * and then its scenarios. A plain truth table is read too, whose first column has the sentences.
 */
import { type Problem, ProblemError, refuse, startOf } from "../../engine/problem.js";
import { Source } from "../../engine/tree/source.js";
import { likeliestSeparator } from "../csv.js";
import { PRIMITIVES } from "../model/model.js";
import { FIELDS, rowName, scenarioName, withoutArticle } from "./bind-words.js";
import { type Part, leadingComparison, stateOf, stateWord } from "./cells.js";
import { type SheetCell, lineOf, linesOf } from "./csv-cells.js";
import { HIT_POLICIES, type HitPolicy, type Row, type Table } from "./table.js";

const VERSION = "1";
const LEADING = ["Row", "Qualifier", "Attribute", "Subject", "Comparison", "Value"] as const;
const TRAILING = ["Type", "Domain", "Default", "Order"] as const;
type Heading = (typeof LEADING | typeof TRAILING)[number];

/** It starts with a byte-order mark, without which some spreadsheets misread UTF-8. */
export function tableToCsv(table: Table): string {
  const { scenarios } = table;
  const rows = (["conditions", "outputs"] as const).flatMap((part) =>
    table[part].map((row, at) => {
      const { qualifier = "", attribute, subject, test, type = "", domain = "", order = [] } = row;
      const shown = (cell = ""): string => {
        const state = test && stateOf(cell, part);
        return state ? stateWord(state, part) : cell;
      };
      const sentence = [qualifier, attribute, subject, test?.comparison ?? "", test?.value ?? ""];
      const cells = scenarios.map((scenario) => shown(scenario[part][at]));
      return [rowName(part, at), ...sentence, ...cells, type, domain, shown(row.default), order.join(" ")];
    }),
  );
  const heading = [...LEADING, ...scenarios.map((_, at) => scenarioName(at)), ...TRAILING];
  const notes = scenarios.some(({ note }) => note)
    ? [["Note", ...LEADING.slice(1).map(() => ""), ...scenarios.map(({ note = "" }) => note)]]
    : [];
  const lines = [heading, ...rows, ...notes, ["Hit policy", table.hitPolicy], ["Version", VERSION]];
  return `\uFEFF${lines
    .map(
      (line) =>
        `${lineOf(
          heading.map((_, at) => line[at] ?? ""),
          ",",
        )}\r\n`,
    )
    .join("")}`;
}

/** `The used capacity of the box is >= 0.5`. A participle before the attribute is its qualifier. */
function rowOfSentence(sentence: string): Row {
  const sign = sentence.search(/[<>=≤≥≠]|!=/);
  const leading = sign < 0 ? undefined : leadingComparison(sentence.slice(sign));
  const words = withoutArticle(sign < 0 ? sentence : sentence.slice(0, sign)).replace(/ is\??$/, "");
  const [noun, ...owners] = words.split(" of the ");
  const qualifier = /^\p{L}{2,}[^e ]ed(?= )|^used(?= )/u.exec(noun)?.[0];
  return {
    subject: owners.join(" of the "),
    attribute: qualifier ? noun.slice(qualifier.length + 1) : noun,
    ...(qualifier && { qualifier }),
    ...(leading && { test: { comparison: leading.comparison, value: leading.rest } }),
  };
}

const keyOf = (cell: SheetCell | undefined): string => cell?.text.trim().toLowerCase() ?? "";

class CsvReader {
  private readonly columns = new Map<Heading, number>();
  private readonly scenarioColumns: number[];
  private readonly lines: readonly (readonly SheetCell[])[];

  constructor(private readonly source: Source) {
    const { text } = source;
    const declared = /^\uFEFF?sep=([,;\t])(?=[\r\n])/.exec(text)?.[1];
    const [heading, ...lines] = linesOf(source, declared ?? likeliestSeparator(text, [",", ";", "\t"]))
      .slice(declared ? 1 : 0)
      .filter((line) => line.some(keyOf));
    if (lines.length === 0)
      refuse(
        startOf(source.file),
        "bad-csv",
        "There is no table here. It needs a line of headings, such as Conditions,A,B, and a line for each row.",
      );
    this.lines = lines;
    if (heading.some((cell) => keyOf(cell) === "attribute"))
      for (const name of [...LEADING, ...TRAILING]) {
        const at = heading.findIndex((cell) => keyOf(cell) === name.toLowerCase());
        if (at >= 0) this.columns.set(name, at);
      }
    else this.columns.set("Row", 0);
    const used = new Set(
      [heading, ...lines.filter((line) => !this.isSetting(line))].flatMap((line) =>
        line.flatMap((cell, at) => (keyOf(cell) ? at : [])),
      ),
    );
    this.scenarioColumns = [...used].filter((at) => ![...this.columns.values()].includes(at)).sort((a, b) => a - b);
  }

  private fail({ from, to }: SheetCell, text: string, code = "bad-csv"): never {
    return refuse(this.source.place(from, to), code, text);
  }

  private cell(line: readonly SheetCell[], heading: Heading): SheetCell {
    return line[this.columns.get(heading) ?? -1] ?? { ...line[0], text: "" };
  }

  private isSetting(line: readonly SheetCell[]): boolean {
    return ["hit policy", "version"].includes(keyOf(this.cell(line, "Row")));
  }

  private choice<T extends string>(cell: SheetCell, noun: string, choices: readonly T[], word = keyOf(cell)): T {
    return (
      choices.find((choice) => choice.toLowerCase() === word) ??
      this.fail(cell, `"${word}" is not ${noun}. Write one of ${choices.join(", ")}.`)
    );
  }

  private row(line: readonly SheetCell[], part: Part): Row {
    if (!this.columns.has("Attribute")) return rowOfSentence(line[0].text);
    const [, qualifier, attribute, subject, sign, value, type, domain, fallback, order] = [...LEADING, ...TRAILING].map(
      (heading) => this.cell(line, heading),
    );
    const leading = leadingComparison(keyOf(sign));
    if (leading ? leading.rest : keyOf(sign) || keyOf(value))
      this.fail(
        sign,
        `A row with a value needs a comparison: one of =, !=, <, <=, > and >=${keyOf(sign) && `, and not "${sign.text}"`}.`,
      );
    return {
      subject: subject.text,
      attribute: attribute.text,
      ...(qualifier.text && { qualifier: qualifier.text }),
      ...(leading && { test: { comparison: leading.comparison, value: value.text } }),
      ...(keyOf(type) && { type: this.choice(type, "a type", PRIMITIVES) }),
      ...(domain.text && { domain: domain.text }),
      ...(fallback.text && { default: (leading && stateOf(fallback.text, part)) ?? fallback.text }),
      ...(keyOf(order) && {
        order: keyOf(order)
          .split(/\s+/)
          .map((word) => this.choice(order, "a field", FIELDS, word)),
      }),
    };
  }

  table(): Table {
    const setting = (name: string): SheetCell | undefined =>
      this.lines
        .find((line) => keyOf(this.cell(line, "Row")) === name)
        ?.find((cell) => ![name, ""].includes(keyOf(cell)));
    const [version, policy] = ["version", "hit policy"].map(setting);
    if (version && keyOf(version) !== VERSION)
      this.fail(
        version,
        `This table is of version ${version.text}, and this Rulewright reads version ${VERSION}. Update Rulewright.`,
        "later-version",
      );
    const hitPolicy: HitPolicy = policy
      ? this.choice(policy, "a hit policy", HIT_POLICIES, keyOf(policy).replaceAll(" ", "-"))
      : "agree";

    const parts: Record<Part, { row: Row; cells: string[] }[]> = { conditions: [], outputs: [] };
    let part: Part = "conditions";
    let notes: string[] = [];
    for (const line of this.lines.filter((each) => !this.isSetting(each))) {
      const label = keyOf(this.cell(line, "Row"));
      const cells = this.scenarioColumns.map((at) => line.at(at)?.text ?? "");
      const section = /^(?:(input )?conditions|(outputs|output assertions))$/.exec(label);
      if (section) part = section[2] ? "outputs" : "conditions";
      else if (/^notes?$/.test(label)) notes = cells;
      else {
        if (this.columns.has("Attribute") && label !== "") {
          if (!/^(?:\d+|[ivxlcdm]+)$/.test(label))
            this.fail(
              this.cell(line, "Row"),
              `"${label}" is not the name of a row. Conditions are 1, 2, 3, and outputs are i, ii, iii.`,
            );
          part = /\d/.test(label) ? "conditions" : "outputs";
        }
        const [row, own] = [this.row(line, part), part];
        parts[part].push({ row, cells: cells.map((cell) => (row.test && stateOf(cell, own)) ?? cell) });
      }
    }
    const { conditions, outputs } = parts;
    return {
      hitPolicy,
      conditions: conditions.map(({ row }) => row),
      outputs: outputs.map(({ row }) => row),
      scenarios: this.scenarioColumns.map((_, at) => ({
        conditions: conditions.map(({ cells }) => cells[at]),
        outputs: outputs.map(({ cells }) => cells[at]),
        ...(notes[at] && { note: notes[at] }),
      })),
    };
  }
}

/** Cells are parted by commas, semicolons or tabs. A cell with a mistake is kept as it is, for `bindTable` to tell. */
export function tableFromCsv(text: string, file = "table.csv"): { table?: Table; problems: readonly Problem[] } {
  try {
    return { table: new CsvReader(new Source(file, text)).table(), problems: [] };
  } catch (error) {
    if (error instanceof ProblemError) return { problems: error.problems };
    throw error;
  }
}

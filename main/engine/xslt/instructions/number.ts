/** `xsl:number`. */
import { refuse } from "../../problem.js";
import { Kind, XNode } from "../../tree/node.js";
import { type Evaluator, contextCode } from "../../xpath/compile/code.js";
import { atomsOf, numeric1, singleOf } from "../../xpath/compile/operands.js";
import { evaluate } from "../../xpath/evaluate.js";
import { fail } from "../../xpath/error.js";
import { numberOf } from "../../xpath/values/cast.js";
import { describe, stringValue } from "../../xpath/values/item.js";
import type { Instruction } from "../instruction.js";
import { matchesAny } from "../matching.js";
import type { Site } from "../site.js";

export function number(element: XNode, site: Site): Instruction {
  const numbers = givenNumbers(element, site) ?? placeNumbers(element, site);
  const settings = ["format", "ordinal", "grouping-separator", "grouping-size", "start-at"].map((local) =>
    site.setting(element, local, ""),
  );
  return {
    write(item, frame, out) {
      const [format, ordinal, separator, size, startAt] = settings.map((setting) => setting(item, frame));
      const starts = startAt.match(/-?\d+/g) ?? ["1"];
      const digits = new RegExp(`(?<=\\p{Nd})(?=(?:\\p{Nd}{${Math.trunc(Number(size)) || 1}})+$)`, "gu");
      const spell = (value: number, token: string, at: number): string => {
        if (Number.isNaN(value)) return "NaN";
        const isKnown = /^\p{Nd}+$|^\P{Nd}+$/u.test(token);
        const variables = {
          n: [value + Number(starts[at] ?? starts.at(-1)) - 1],
          picture: [(isKnown ? token : "1") + (ordinal && ";o")],
        };
        const text = stringValue(evaluate("format-integer($n, $picture)", { variables, run: frame.run })[0]);
        return Number(size) > 0 ? text.replace(digits, () => separator) : text;
      };
      out.text(formatList(numbers(item, frame), format, spell));
    },
  };
}

function formatList(
  numbers: readonly number[],
  format: string,
  spell: (value: number, token: string, at: number) => string,
): string {
  // Punctuation and tokens alternate, with punctuation, perhaps empty, at both ends.
  const parts = format.split(/([\p{L}\p{N}]+)/u);
  if (parts.length === 1) parts.push("1", format);
  const spelled = numbers.map((value, at) => {
    const token = Math.min(2 * at + 1, parts.length - 2);
    return (at === 0 ? "" : token > 1 ? parts[token - 1] : ".") + spell(value, parts[token], at);
  });
  return parts[0] + spelled.join("") + parts[parts.length - 1];
}

const isWritable = (value: number): boolean => value >= 0 && Number.isSafeInteger(value);

function givenNumbers(element: XNode, site: Site): Evaluator<number[]> | undefined {
  const code = site.optional(element, "value");
  if (!code) return undefined;
  if (site.scopeAt(element).xpath1) {
    return (item, frame) => {
      const rounded = Math.round(numeric1(code.first(item, frame))) + 0;
      return [isWritable(rounded) ? rounded : NaN];
    };
  }
  const atoms = atomsOf(code);
  return (item, frame) =>
    atoms(item, frame).map((value) => {
      const rounded = Math.round(numberOf(value)) + 0;
      return isWritable(rounded) ? rounded : fail("XTDE0980", `xsl:number cannot write ${describe([value])}.`);
    });
}

function placeNumbers(element: XNode, site: Site): Evaluator<number[]> {
  const select = singleOf(site.optional(element, "select") ?? contextCode, "What xsl:number selects");
  const level = element.attribute("level")?.trim() ?? "single";
  if (!["single", "multiple", "any"].includes(level)) {
    refuse(element.place, "XTSE0020", `The level is "single", "multiple" or "any", not "${level}".`);
  }
  const [count, from] = ["count", "from"].map((local) => {
    const attribute = element.attributeNode(local);
    return attribute && site.pattern(attribute);
  });
  return (item, frame) => {
    const start = select(item, frame);
    if (!(start instanceof XNode)) fail("XTTE0990", "Without a value, xsl:number needs a node to count from.");
    const counts = (node: XNode): boolean =>
      count
        ? matchesAny(count, node, frame)
        : node.kind === start.kind && node.name.expandedId === start.name.expandedId;
    const counted: XNode[] = [];
    for (let node: XNode | undefined = start; node; node = level === "any" ? previous(node) : node.parent) {
      if (counts(node)) counted.push(node);
      if (from && matchesAny(from, node, frame)) break;
    }
    if (level === "any") return counted.length === 0 ? [] : [counted.length];
    return (level === "single" ? counted.slice(0, 1) : counted.reverse()).map(
      (node) => 1 + (node.parent?.children() ?? []).filter((other) => other.index < node.index && counts(other)).length,
    );
  };
}

function previous({ tree, index }: XNode): XNode | undefined {
  let at = index - 1;
  while (at >= 0 && tree.kindAt(at) === Kind.Attribute) at--;
  return at < 0 ? undefined : tree.node(at);
}

/** XSpec scenarios for Schematron. Each expectation is a case, as XSpec counts them. */
import { refuse } from "../../engine/problem.js";
import { didYouMean } from "../../engine/spelling.js";
import { parseMessage } from "../../engine/tree/message.js";
import type { XNode } from "../../engine/tree/node.js";
import { normalizeSpace } from "../../engine/xpath/values/cast.js";
import { stringValue } from "../../engine/xpath/values/item.js";
import type { TestCase, TestFiles, TestFormat, TestSource, Trial } from "../model.js";
import type { TestMessage } from "../results.js";
import { BAD_TEST } from "./own-shape.js";
import { expectationOf, wordsFor } from "./xspec-expectations.js";
import {
  type Selection,
  Unsupported,
  Values,
  XSPEC,
  declaredName,
  fileAt,
  isYes,
  kindOf,
  placed,
  selectionOf,
} from "./xspec-values.js";

const SCHXSLT = "http://dmaus.name/ns/2023/schxslt";
/** Options of the older processors that change only how their report is written. */
const REPORT_OPTIONS = ["allow-foreign", "diagnose", "full-path-notation", "generate-fired-rule", "generate-paths"];

/** What a scenario takes from those around it. */
interface Inherited {
  readonly headings: readonly string[];
  readonly values: Values;
  readonly params: readonly XNode[];
  readonly context?: Selection;
  readonly call?: XNode;
  readonly pending?: string;
  readonly hasFocus?: boolean;
}

/** An element of a scenario, with the scenarios through which it was reached. */
interface Step {
  readonly element: XNode;
  readonly trail: readonly XNode[];
}

const partsOf = (parent: XNode): XNode[] => parent.elements().filter(({ name }) => name.uri === XSPEC);
const labelOf = (element: XNode): string =>
  normalizeSpace(
    element.attribute("label") ?? partsOf(element).find((part) => kindOf(part) === "label")?.stringValue ?? "",
  );
const scenariosIn = (elements: readonly XNode[]): XNode[] =>
  elements
    .filter((element) => ["scenario", "pending"].includes(kindOf(element)))
    .flatMap((element) => [...(kindOf(element) === "scenario" ? [element] : []), ...scenariosIn(partsOf(element))]);

/** The parts of a description, with those of its imports in their place. No file is taken twice. */
function gather(root: XNode, files: TestFiles, taken: Set<string>): XNode[] {
  const [description] = root.elements();
  if (kindOf(description) !== "description") refuse(description.place, BAD_TEST, "This is not an XSpec description.");
  return partsOf(description).flatMap((part) => {
    if (kindOf(part) !== "import") return [part];
    const href = part.attributeNode("href") ?? refuse(part.place, BAD_TEST, 'An import needs an "href".');
    const file = fileAt(href, files);
    if (taken.has(file)) return [];
    return gather(parseMessage(files.text(file, href.place), file), files, taken.add(file));
  });
}

/** The description names its rules, and only the user's own choice overrides that. */
function rulesFor({ root, file, rules }: TestSource, files: TestFiles): string | undefined {
  const [description] = root.elements();
  const named = description.attributeNode("schematron");
  if (!named) return ["stylesheet", "query", "xproc"].some((name) => description.attribute(name)) ? undefined : rules;
  return rules !== undefined && rules !== file.replace(/\.[^./\\]+$/, ".sch") ? rules : fileAt(named, files);
}

function settingsOf({ params, values }: Inherited): Pick<Trial, "phase" | "params"> {
  let phase: string | undefined;
  const given = new Map<string, string>();
  for (const param of params) {
    const { uri, local } = declaredName(param);
    const name = param.attribute("name")?.trim() ?? "";
    if (uri === "" && REPORT_OPTIONS.includes(local)) continue;
    if (uri === SCHXSLT ? local !== "phase" : uri === "" && local.startsWith("schxslt."))
      throw new Unsupported(`It sets "${local}", an option that only the SchXslt processor has.`);
    const selection = selectionOf(param);
    const items = values.seenBy(param).valueOf(selection);
    if (items.length > 1 || selection.href || selection.content.some((node) => node.name.local && !kindOf(node)))
      throw new Unsupported(`The parameter "${name}" holds XML or several values, and rules can be given only text.`);
    const value = placed(param, () => items.map(stringValue).join(""));
    if (local === "phase" && (uri === "" || uri === SCHXSLT)) phase = value.trim() || undefined;
    else given.set(name, value);
  }
  return { phase, params: Object.fromEntries(given) };
}

class Reading {
  private readonly scenarios: readonly XNode[];
  private readonly focus: XNode | undefined;
  private readonly messages = new WeakMap<Selection, TestMessage>();

  constructor(
    private readonly parts: readonly XNode[],
    private readonly rules: string | undefined,
    private readonly files: TestFiles,
  ) {
    this.scenarios = scenariosIn(parts);
    this.focus = this.scenarios.find((scenario) => scenario.attribute("focus") !== undefined);
  }

  cases(): TestCase[] {
    // What is declared at the top is in scope everywhere, whatever the order.
    const isGlobal = (part: XNode): boolean => ["param", "variable"].includes(kindOf(part));
    const parts = [...this.parts.filter(isGlobal), ...this.parts.filter((part) => !isGlobal(part))];
    return this.casesIn(this.expanded(parts, []), { headings: [], values: new Values(this.files), params: [] });
  }

  /** Puts the content of the scenario that a `like` names in its place. One that cannot be followed stays. */
  private expanded(elements: readonly XNode[], trail: readonly XNode[]): Step[] {
    return elements.flatMap((element) => {
      const [model, second] = kindOf(element) === "like" ? this.labelled(element) : [];
      if (!model || second || trail.includes(model)) return [{ element, trail }];
      return this.expanded(partsOf(model), [...trail, model]);
    });
  }

  private labelled(like: XNode): XNode[] {
    return this.scenarios.filter((scenario) => labelOf(scenario) === labelOf(like));
  }

  private casesIn(steps: readonly Step[], outer: Inherited): TestCase[] {
    const all = (kind: string): XNode[] => steps.map(({ element }) => element).filter((each) => kindOf(each) === kind);
    let scope: Inherited = {
      ...outer,
      context: all("context").reduce((base, element) => selectionOf(element, base), outer.context),
      call: all("call")[0] ?? outer.call,
      params: [...outer.params, ...all("param")],
    };
    return steps.flatMap(({ element, trail }) => {
      const kind = kindOf(element);
      if (kind === "param" || kind === "variable") scope = { ...scope, values: scope.values.with(element) };
      if (["param", "variable", "context", "call", "label", "helper"].includes(kind)) return [];
      if (kind === "pending")
        return this.casesIn(this.expanded(partsOf(element), trail), { ...scope, pending: labelOf(element) });
      if (kind !== "scenario") return [this.caseOf(element, scope)];
      if (isYes(element.attribute("shared"))) return [];
      return this.casesIn(this.expanded(partsOf(element), [...trail, element]), {
        ...scope,
        headings: [...scope.headings, labelOf(element)].filter(Boolean),
        pending: element.attribute("pending") ?? scope.pending,
        hasFocus: scope.hasFocus || element.attribute("focus") !== undefined,
      });
    });
  }

  private caseOf(element: XNode, scope: Inherited): TestCase {
    const description = labelOf(element) || wordsFor(element);
    let trial: TestCase["trial"];
    try {
      trial = this.trialOf(element, scope);
    } catch (error) {
      trial = () => {
        if (error instanceof Unsupported) return [{ status: "skipped", expected: "", actual: error.message }];
        throw error;
      };
    }
    return { description, headings: scope.headings, place: element.place, trial };
  }

  private trialOf(element: XNode, scope: Inherited): Trial {
    const { context, call, values, hasFocus } = scope;
    const { rules, focus } = this;
    if (kindOf(element) === "like") this.refuseLike(element);
    const pending = element.attribute("pending") ?? scope.pending;
    if (!hasFocus && pending !== undefined) throw new Unsupported(pending ? `Pending: ${pending}` : "It is pending.");
    if (!hasFocus && focus) throw new Unsupported(`The scenario "${labelOf(focus)}" has the focus.`);
    if (call) throw new Unsupported(`${call.name.lexical} tests a function or a template, and only rules are run.`);
    if (rules === undefined) throw new Unsupported('The description has no "schematron" attribute to name its rules.');
    const expectations = [expectationOf(element, values)];
    if (!context)
      refuse(element.place, BAD_TEST, "This has no message. Put a context in its scenario, or an outer one.");
    const settings = settingsOf(scope);
    const message = this.messages.get(context) ?? values.messageOf(context);
    // One that is built may use variables, which differ from case to case.
    if (message.isOwnFile) this.messages.set(context, message);
    return { rules, ...settings, message: () => message, expectations };
  }

  private refuseLike(like: XNode): never {
    const [label, { length }] = [labelOf(like), this.labelled(like)];
    const text =
      length === 0
        ? `No scenario has the label "${label}".${didYouMean(label, this.scenarios.map(labelOf))}`
        : length > 1
          ? `${length} scenarios have the label "${label}". Give each its own.`
          : `The scenario "${label}" would contain itself.`;
    return refuse(like.place, BAD_TEST, text);
  }
}

export const xspecFormat: TestFormat = {
  name: "XSpec",
  recognises: ({ root }) => root.elements().some((top) => kindOf(top) === "description"),
  read(source, files) {
    const parts = gather(source.root, files, new Set([files.resolve("", source.file, source.root.place)]));
    return new Reading(parts, rulesFor(source, files), files).cases();
  },
};

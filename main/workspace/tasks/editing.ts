/** The workers' side of `EngineApi`. */
import type { EngineApi } from "../../../preload/api.js";
import { calculate, pathTo, type Setting } from "../../authoring/calculator.js";
import { checkRules } from "../../authoring/check.js";
import { detailsOf } from "../../authoring/details.js";
import { functionHelp } from "../../authoring/function-help.js";
import { planGesture } from "../../authoring/gestures/plan.js";
import { outlineOf } from "../../authoring/outline.js";
import type { CalculatorRequest, FileOutline, Validation, ValidationRequest } from "../../authoring/protocol.js";
import { elementAt } from "../../authoring/rule-files.js";
import { fileOf, isLayout, nodeNamedBy, refTo, textOf } from "../../authoring/source.js";
import { describeProblem } from "../../engine/problem.js";
import { type Outcome, validate } from "../../engine/schematron/validate.js";
import type { XNode } from "../../engine/tree/node.js";
import { toSvrl } from "../../reports/svrl.js";
import { loadStrictParser } from "../engine-xpath1.js";
import { orElse, type Workbench } from "./workbench.js";

export type EditingTasks = {
  readonly [T in Exclude<keyof EngineApi, "setText" | "cancel">]: (
    ...args: Parameters<EngineApi[T]>
  ) => Awaited<ReturnType<EngineApi[T]>>;
};

type Broken = Extract<Validation, { problems: unknown }>;

export function editingTasks({ texts, compiler, monitor }: Workbench): EditingTasks {
  /** Every text from the disk is version 0, so the version alone does not tell whether the caller has this one. */
  const outlined = new Map<string, string>();

  function outline(file: string, read: () => XNode): FileOutline {
    const version = texts.version(file);
    return orElse(
      () => ({ file, version, nodes: outlineOf(read()) }),
      ([broken]) => ({ file, version, broken }),
    );
  }

  function outlineUnlessHeld(root: XNode, held: number | undefined): FileOutline {
    const file = fileOf(root);
    if (held === texts.version(file) && (held > 0 || outlined.get(file) === textOf(root)))
      return { file, version: held };
    if (texts.version(file) === 0) outlined.set(file, textOf(root));
    return outline(file, () => root);
  }

  function run({ rules, message, phase }: ValidationRequest): Broken | { outcome: Outcome; milliseconds: number } {
    const compilation = compiler.compile(rules);
    const { program } = compilation;
    if (!program) {
      return {
        status: "broken-rules",
        problems: checkRules(compilation).filter(({ severity }) => severity === "error"),
      };
    }
    const root = orElse(
      () => texts.message(message),
      (problems): Broken => ({ status: "broken-message", problems }),
    );
    if ("status" in root) return root;
    monitor.start();
    const start = performance.now();
    return orElse(
      () => {
        const outcome = validate(program, root, { phase, onProgress: (fraction) => monitor.progress(fraction) });
        return { outcome, milliseconds: performance.now() - start };
      },
      (problems): Broken => ({ status: "broken-rules", problems }),
    );
  }

  function settingOf(request: Omit<CalculatorRequest, "expression">): Setting {
    const compilation = request.rules === undefined ? undefined : compiler.compile(request.rules);
    const item = compilation && request.item && elementAt(compilation, request.item);
    const message = request.message === undefined ? undefined : texts.message(request.message);
    const named = message && request.node !== undefined ? nodeNamedBy(message, request.node) : undefined;
    monitor.start();
    return { program: compilation?.draft, item, message, node: named && isLayout(named) ? named.parent : named };
  }

  return {
    analyse(rules, held) {
      const compilation = compiler.compile(rules);
      return {
        files: compilation.files.map(({ file, root, broken }) =>
          root ? outlineUnlessHeld(root, held[file]) : { file, version: texts.version(file), broken },
        ),
        inclusions: compilation.inclusions.map(({ at, target }) => ({ at: refTo(at), target: refTo(target) })),
        problems: checkRules(compilation, loadStrictParser),
      };
    },
    outline: (file) => outline(file, () => texts.message(file)),
    edit: (rules, gesture) => planGesture(gesture, compiler.compile(rules), (file) => texts.text(file)),
    details(rules, item) {
      const compilation = compiler.compile(rules);
      return detailsOf(compilation, elementAt(compilation, item));
    },
    validate(request) {
      const result = run(request);
      if ("status" in result) return result;
      const { valid, findings, warnings, phase, rulesFired } = result.outcome;
      return { status: "done", valid, findings, warnings, phase, rulesFired, milliseconds: result.milliseconds };
    },
    svrl(request) {
      const result = run(request);
      return "status" in result ? { refused: describeProblem(result.problems[0]) } : { text: toSvrl(result.outcome) };
    },
    calculate: (request) =>
      orElse(
        () => calculate(request.expression, settingOf(request)),
        ([{ code, line, text }]) =>
          ({ status: "error", code, text: `Mend line ${line} of the message first. ${text}` }) as const,
      ),
    pathTo: (request) =>
      orElse(
        () => pathTo(settingOf(request)),
        () => "",
      ),
    functions: functionHelp,
  };
}

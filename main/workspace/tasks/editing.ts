/** The workers' side of `EngineApi`. */
import type { Analysis, EngineApi } from "../../../preload/api.js";
import { calculate, pathTo, type Setting } from "../../authoring/calculator.js";
import { checkRules } from "../../authoring/check.js";
import { detailsOf } from "../../authoring/details.js";
import { functionHelp } from "../../authoring/function-help.js";
import { planGesture } from "../../authoring/gestures/plan.js";
import { outlineOf, outlineSince } from "../../authoring/outline.js";
import type { CalculatorRequest, Validation, ValidationRequest } from "../../authoring/protocol.js";
import { elementAt } from "../../authoring/rule-files.js";
import { fileOf, isLayout, nodeNamedBy, refTo } from "../../authoring/source.js";
import { activityOn, guarded } from "../../engine/guard.js";
import { describeProblem } from "../../engine/problem.js";
import type { Outcome } from "../../engine/schematron/validate.js";
import type { XNode } from "../../engine/tree/node.js";
import { modelFilesOver } from "../../library/model-files.js";
import { withXsd } from "../../library/xsd-outcome.js";
import { toSvrl } from "../../reports/svrl.js";
import { loadStrictParser } from "../engine-xpath1.js";
import { validateAndKeep } from "./outcomes.js";
import { orElse, type Workbench } from "./workbench.js";
import { compileXsd } from "./xsd.js";

export type EditingTasks = {
  readonly [T in Exclude<keyof EngineApi, "setText" | "changeText" | "cancel" | "svrl">]: (
    ...args: Parameters<EngineApi[T]>
  ) => Awaited<ReturnType<EngineApi[T]>>;
} & Pick<EngineApi, "svrl">;

type Broken = Extract<Validation, { problems: unknown }>;

export function editingTasks({ texts, compiler, monitor }: Workbench): EditingTasks {
  /** The tree behind the last outline of each rule file. */
  const outlined = new Map<string, { readonly version: number; readonly root: XNode }>();

  function outline(file: string, read: () => ReturnType<typeof outlineSince>): Analysis["files"][number] {
    const version = texts.version(file);
    return orElse(
      () => ({ file, version, ...read() }),
      ([broken]) => ({ file, version, broken }),
    );
  }

  function outlineUnlessHeld(root: XNode, held: number | undefined): Analysis["files"][number] {
    const file = fileOf(root);
    const version = texts.version(file);
    const last = outlined.get(file);
    // Every text from the disk is version 0, so that version alone does not tell what the caller has.
    if (held === version && (held > 0 || last?.root === root)) return { file, version };
    outlined.set(file, { version, root });
    return outline(file, () =>
      held && last?.version === held ? outlineSince(last.root, root) : { nodes: outlineOf(root) },
    );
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
        const outcome = validateAndKeep(program, root, { phase, onProgress: (fraction) => monitor.progress(fraction) });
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
      };
    },
    check(rules, messages) {
      const roots = messages.flatMap((file) =>
        orElse(
          () => [texts.message(file)],
          () => [],
        ),
      );
      const modelFiles = modelFilesOver((file) => texts.content(file));
      return checkRules(compiler.compile(rules), loadStrictParser, roots, modelFiles);
    },
    outline: (file) => outline(file, () => ({ nodes: outlineOf(texts.message(file)) })),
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
    async svrl(request) {
      const compiled = request.xsd === undefined ? undefined : await compileXsd(texts, request.xsd);
      if (compiled && !compiled.xsd) return { refused: describeProblem(compiled.problems[0]) };
      const result = run(request);
      if ("status" in result) return { refused: describeProblem(result.problems[0]) };
      const verdict = compiled?.xsd?.check(texts.message(request.message));
      return { text: toSvrl(verdict ? withXsd(result.outcome, verdict) : result.outcome) };
    },
    calculate: (request) =>
      orElse(
        () => {
          const setting = settingOf(request);
          return orElse(
            () => guarded(activityOn("", "The expression"), () => calculate(request.expression, setting)),
            ([{ code, text }]) => ({ status: "error", code, text }) as const,
          );
        },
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

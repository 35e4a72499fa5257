/** The worker's side of comparing the saved rules with the edited ones. */
import type { BatchRequest } from "../../../preload/features/batch.js";
import type { ImpactFinding, ImpactVerdict } from "../../../preload/features/impact.js";
import { phaseName } from "../../engine/schematron/phases.js";
import type { Program } from "../../engine/schematron/program.js";
import { pathFrom } from "../../library/message-files.js";
import type { Change } from "../../reports/impact.js";
import { Comparison } from "../../testing/impact.js";
import { Rules } from "../engine-rules.js";
import { Texts } from "../engine-texts.js";
import { type Refusal, listFolder, refusal, takeTurn } from "./batch.js";
import { orElse, type Workbench } from "./workbench.js";

export interface ImpactTasks {
  /** Keeps both compiled versions for `impactTurn`. */
  planImpact(request: BatchRequest): { readonly files: readonly string[] } | Refusal;
  /** As many of the files as one turn allows, and at least the first. */
  impactTurn(files: readonly string[]): ImpactVerdict[];
}

function forWindow({ change, finding, was, aspects }: Change): ImpactFinding {
  const { kind, id, assertion, severity, text, wording, location, node, source } = finding;
  const earlier = was && { aspects, was: { id: was.id, severity: was.severity, text: was.text } };
  return { change, kind, id, assertion, severity, text, wording, location, node, source, ...earlier };
}

export function impactTasks(bench: Workbench): ImpactTasks {
  const edited = new Rules(bench.texts);
  /** Its texts have no drafts, so every file that the rules bring in comes from the disk too. */
  const saved = new Rules(new Texts());
  let planned: { readonly comparison: Comparison; readonly folder: string } | undefined;

  function compile(version: Rules, { rules, phase }: BatchRequest): Program | Refusal {
    const { program, problems } = version.compile(rules);
    const refuse = (found: typeof problems): Refusal =>
      // A place in the saved text is not a place in the editor.
      version === saved ? { refused: refusal(found, "The saved rules").refused } : refusal(found, "The edited rules");
    if (!program) return refuse(problems);
    return orElse(() => {
      phaseName(program, phase);
      return program;
    }, refuse);
  }

  return {
    planImpact(request) {
      if (request.rules.startsWith("untitled:"))
        return { refused: "These rules have never been saved, so there is nothing to compare them with." };
      const files = listFolder(request.folder);
      if ("refused" in files) return files;
      const after = compile(edited, request);
      if ("refused" in after) return after;
      const before = compile(saved, request);
      if ("refused" in before) return before;
      planned = { comparison: new Comparison(before, after, request.phase), folder: request.folder };
      return { files };
    },
    impactTurn(files) {
      if (!planned) throw new Error("The engine was restarted.");
      const { comparison, folder } = planned;
      const named = (file: string): { file: string; name: string } => ({ file, name: pathFrom(folder, file) });
      return takeTurn<ImpactVerdict>(
        bench,
        files,
        (file, read, onProgress) => {
          const { after, flip, changes } = comparison.of(file, read(), onProgress);
          const { status, problems, rulesFired } = after;
          return { ...named(file), status, problems, rulesFired, flip, findings: changes.map(forWindow) };
        },
        (file, problems) => ({
          ...named(file),
          status: "unreadable",
          problems,
          rulesFired: 0,
          flip: null,
          findings: [],
        }),
      );
    },
  };
}

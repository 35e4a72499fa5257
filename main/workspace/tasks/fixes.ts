import type { FindingRequest, FixPlan, Offer } from "../../../preload/features/fixes.js";
import { SQF } from "../../engine/fixes/catalogue.js";
import { hintedChanges } from "../../authoring/generated/hints.js";
import { editsFor } from "../../engine/fixes/edits.js";
import { EntryError, type QuickFix, quickFixesFor } from "../../engine/fixes/fixes.js";
import type { Program } from "../../engine/schematron/program.js";
import { outcomeOf } from "./outcomes.js";
import { orElse, type Workbench } from "./workbench.js";

export interface FixesTasks {
  quickFixes(finding: FindingRequest): readonly Offer[];
  planFix(finding: FindingRequest, key: string, entries: Readonly<Record<string, string>>): FixPlan;
}

const namesFixes = ({ patterns }: Program): boolean =>
  patterns.some(({ rules }) =>
    rules.some(({ assertions }) => assertions.some(({ assertion }) => assertion.element.attributeNode("fix", SQF))),
  );

export function fixesTasks({ texts, compiler, monitor }: Workbench): FixesTasks {
  function fixesOf({ rules, message, phase, index, location, test }: FindingRequest): QuickFix[] {
    const compilation = compiler.compile(rules);
    const { program } = compilation;
    if (!program || !namesFixes(program)) return [];
    const root = texts.message(message);
    monitor.start();
    const outcome = outcomeOf(program, root, { phase });
    const finding = outcome.findings.at(index);
    return finding?.location === location && finding.test === test
      ? quickFixesFor(compilation, root, outcome, finding)
      : [];
  }

  function plan(request: FindingRequest, key: string, entries: Readonly<Record<string, string>>): FixPlan {
    const fix = fixesOf(request).find(({ offer }) => offer.key === key);
    if (!fix) return { refused: "The text has changed, and this fix no longer applies." };
    try {
      const changes = editsFor(texts.message(request.message), hintedChanges(fix, entries));
      if (changes.length > 0) return { edits: [{ file: request.message, changes }] };
      return { refused: "This would leave the message as it is.", entry: fix.offer.entries.at(0)?.name };
    } catch (error) {
      if (error instanceof EntryError) return { refused: error.message, entry: error.entry };
      throw error;
    }
  }

  return {
    quickFixes: (request) =>
      orElse(
        () => fixesOf(request).map(({ offer }) => offer),
        () => [],
      ),
    planFix: (...args) =>
      orElse(
        () => plan(...args),
        ([{ text }]) => ({ refused: text }),
      ),
  };
}

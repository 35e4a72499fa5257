/** What can be wrong between any annotation and the rules that are generated from it. */
import { errorAt, ProblemError, warningAt } from "../../engine/problem.js";
import { attributeOf, nameOf, setting, withMends } from "../checks/places.js";
import { Refusal } from "../gestures/edits.js";
import type { CompiledFiles } from "../gestures/rewrite.js";
import type { GestureResult, Mend, Problem } from "../protocol.js";
import { refTo } from "../source.js";
import { type Annotation, outOfStep, VERSIONS } from "./annotations.js";
import { fingerprintOf } from "./markup.js";
import { canBind, type Part, Writer } from "./writer.js";

/** Runs `work` with a writer, and gives its edits or the reason for its refusal. */
export function writing(rules: CompiledFiles, work: (writer: Writer) => void, edits?: Writer["edits"]): GestureResult {
  try {
    const writer = new Writer(rules, edits);
    work(writer);
    return writer.finish();
  } catch (error) {
    if (error instanceof Refusal) return { refused: error.message };
    if (error instanceof ProblemError) return { refused: error.problems[0].text };
    throw error;
  }
}

export function mendBy(label: string, rules: CompiledFiles, work: (writer: Writer) => void): Mend[] {
  const result = writing(rules, work);
  return "edits" in result ? [{ label, gesture: { kind: "rewrite", edits: result.edits, prefixes: {} } }] : [];
}

export const unreadable = ({ element, kind }: Annotation): Problem =>
  warningAt(
    attributeOf(element, "version"),
    "later-version",
    `This ${kind} is of version ${element.attribute("version")}, and this Rulewright reads version ${VERSIONS[kind]}. ` +
      "Update Rulewright to work on it; its rules still run.",
  );

const isStale = (writer: Writer, annotation: Annotation, part: Part): boolean =>
  annotation.generated.length === 0 ||
  annotation.element.attribute("fingerprint")?.trim() !== fingerprintOf(part.content) ||
  !writer.provides(part);

/** Each mend parses the file again, so when many are stale they share the one that mends them all. */
const MOST_OWN_MENDS = 5;

/** `partOf` gives what an annotation would generate now, or nothing if it has problems of its own. */
export function checkGenerated(
  rules: CompiledFiles,
  annotations: readonly Annotation[],
  partOf: (annotation: Annotation, writer: Writer) => Part | undefined,
): Problem[] {
  const writer = new Writer(rules);
  const { schema } = writer;
  const parts = new Map(annotations.map((each) => [each, partOf(each, writer)]));
  const generating = (label: string, all: readonly Annotation[]): Mend[] =>
    mendBy(label, rules, (own) => {
      for (const annotation of all) {
        const part = partOf(annotation, own);
        if (part) own.write(annotation, part);
      }
    });

  const problems = annotations
    .filter(({ isOutOfStep }) => isOutOfStep)
    .map((annotation) =>
      withMends(outOfStep(annotation), [
        ...(parts.get(annotation) && canBind(schema) ? generating("Generate the rules again", [annotation]) : []),
        {
          label: `Keep the rules, and remove the ${annotation.kind}`,
          gesture: { kind: "delete", node: refTo(annotation.element) },
        },
      ]),
    );

  const stale = [...parts].flatMap(([each, part]) =>
    part && !each.isOutOfStep && isStale(writer, each, part) ? each : [],
  );
  if (!canBind(schema)) {
    const mends = [setting("Set queryBinding to xslt3", schema.element, "queryBinding", "xslt3")];
    const textOf = ({ kind }: Annotation): string =>
      `This ${kind} needs queryBinding="xslt3" on <schema>. That can change what the other rules here mean, ` +
      "so set it yourself, and test them.";
    return [
      ...problems,
      ...stale.map((each) => withMends(errorAt(nameOf(each.element), "needs-binding", textOf(each)), mends)),
    ];
  }
  const forAll = stale.length > 1 ? generating("Update all generated rules", stale) : [];
  for (const annotation of stale) {
    const { element, kind, generated } = annotation;
    const text =
      generated.length === 0
        ? `No rules have been generated from this ${kind}, so it does not run. Generate them.`
        : `The rules under this ${kind} are not what it gives now: it, the model or a declaration has changed. Update them.`;
    const own = stale.length > MOST_OWN_MENDS ? [] : generating("Update the generated rules", [annotation]);
    problems.push(withMends(warningAt(nameOf(element), "stale", text), [...own, ...forAll]));
  }

  for (const name of new Set([...parts.values()].flatMap((part) => [...(part?.paths?.functions ?? [])]))) {
    const { wanted, found, isEdited } = writer.support(name);
    if (!found || !isEdited) continue;
    const text = `Generated rules rely on ${wanted.attributes.name}, which was edited by hand. Restore it.`;
    const mends = mendBy("Restore the function", rules, (own) => own.patch(found, wanted));
    problems.push(withMends(warningAt(attributeOf(found, "name"), "out-of-step", text), mends));
  }
  return problems;
}

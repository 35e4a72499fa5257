/** Runs the rules on a request. It needs no model. */
import { randomUUID } from "node:crypto";
import { dirname, relative, sep } from "node:path";
import { type Problem, ProblemError } from "../../engine/problem.js";
import { hasActions } from "../../engine/revise/proposals.js";
import { type Revised, revise } from "../../engine/revise/revise.js";
import type { Compilation } from "../../engine/schematron/compile.js";
import type { Finding } from "../../engine/schematron/finding.js";
import { phaseName } from "../../engine/schematron/phases.js";
import type { Program } from "../../engine/schematron/program.js";
import { type Outcome, validate } from "../../engine/schematron/validate.js";
import { decode, encodingNamed } from "../../engine/tree/encoding.js";
import type { XNode } from "../../engine/tree/node.js";
import { parseXml } from "../../engine/tree/parse-xml.js";
import { Source } from "../../engine/tree/source.js";
import { toSvrl } from "../../reports/svrl.js";
import { type Answer, type DecisionRequest, type Deployed, Refusal } from "../decisions.js";
import { nameOf as nameOfRuleset } from "../rulesets/layout.js";
import type { Received } from "./excerpt.js";
import { jsonAnswer, receiveJson } from "./json.js";
import { type Warning, misfitOf } from "./misfit.js";
import { DECLARATION, JSON_TYPE, SOAP_TYPE, XML_TYPE, envelope } from "./names.js";
import { receiveXml, xmlAnswer } from "./xml.js";

const BODY = "request";

const acting = new WeakMap<Program, boolean>();

function acts(program: Program): boolean {
  const known = acting.get(program) ?? hasActions(program);
  acting.set(program, known);
  return known;
}

function attempt<T>(work: () => T, refusal: (problems: readonly Problem[]) => Refusal): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof ProblemError ? refusal(error.problems) : error;
  }
}

function receive({ body, charset, format }: DecisionRequest, { schema }: Program): Received {
  if (charset !== undefined && encodingNamed(charset) === undefined)
    throw new Refusal(415, "unknown-charset", `The charset "${charset}" is not supported. Send UTF-8.`);
  return attempt(
    () => {
      const source = new Source(BODY, decode(body, BODY, charset).text);
      return format === "json" ? receiveJson(source) : receiveXml(source, format === "soap", schema);
    },
    (problems) => {
      const [{ code, line, column, text }] = problems;
      const details = problems.map((one) => ({ line: one.line, column: one.column, code: one.code, text: one.text }));
      return new Refusal(400, code, `Line ${line}, column ${column}: ${text}`, details);
    },
  );
}

/** A file of the rules, as seen from the ruleset's own folder. */
function nameOf(file: string, deployed: Deployed): string {
  const folder = dirname(deployed.file);
  const name = file.startsWith(folder + sep) ? file.slice(folder.length + 1) : relative(folder, file);
  return sep === "/" ? name : name.replaceAll(sep, "/");
}

/** In the order that `answer-model.ts` declares. */
function shown(finding: Finding, { positionOf }: Received, deployed: Deployed): object {
  const { node, source } = finding;
  const { line, column } = node.file === BODY ? positionOf(node.from) : node;
  return {
    kind: finding.kind,
    id: finding.id,
    severity: finding.severity,
    text: finding.text,
    location: finding.location,
    line,
    column,
    test: finding.test,
    pattern: finding.pattern,
    rule: finding.rule,
    code: finding.code,
    flag: finding.flag,
    role: finding.role,
    see: finding.see,
    diagnostics: finding.diagnostics,
    properties: finding.properties,
    source: { file: nameOf(source.file, deployed), line: source.line, column: source.column },
  };
}

/** What may make `valid` mean less than it seems to. */
function warningsOf(outcome: Outcome, message: XNode, deployed: Deployed, isJson: boolean): Warning[] {
  const warnings = outcome.warnings.map(({ file, line, code, text }) => ({
    code,
    text: file === BODY ? text : `${nameOf(file, deployed)}:${line}: ${text}`,
  }));
  const misfit = misfitOf(outcome, message, isJson);
  return misfit ? [misfit, ...warnings] : warnings;
}

/** Nothing is half revised, so there is no answer. */
function unrevised({ conflicts, problems }: Revised, { positionOf }: Received, deployed: Deployed): Refusal {
  const detail = (offset: number, code: string, text: string): Refusal["details"][number] => {
    const { line, column } = positionOf(offset);
    return { line, column, code, text };
  };
  const details = [
    ...conflicts.map(({ text, revisions }) => detail(revisions[1].node.from, "conflict", text)),
    ...problems.map(({ file, from, line, code, text }) =>
      file === BODY
        ? detail(from, code, text)
        : detail(0, code, `The action at ${nameOf(file, deployed)}:${line} failed. ${text}`),
    ),
  ];
  return new Refusal(422, conflicts.length > 0 ? "conflict" : "action-failed", details[0].text, details);
}

/** Throws a `Refusal`. */
export function decide(compilation: Compilation, deployed: Deployed, request: DecisionRequest): Answer {
  const { program } = compilation;
  if (!program) throw new Refusal(500, "broken-rules", "The rules do not compile.");
  const { format, phase } = request;
  const refusing =
    (status: number) =>
    ([{ code, text }]: readonly Problem[]): Refusal =>
      new Refusal(status, code, text);
  attempt(() => phaseName(program, phase), refusing(400));
  const received = receive(request, program);
  const { message } = received;
  const decisionId = received.decisionId || randomUUID();
  const outcome = attempt(() => validate(program, message, { phase }), refusing(500));
  const warnings = warningsOf(outcome, message, deployed, format === "json");
  const answer = (contentType: string, body: string): Answer => ({
    contentType,
    body,
    decisionId,
    warning: warnings.at(0)?.code,
  });
  if (request.wantsSvrl && format !== "soap") return answer(XML_TYPE, toSvrl(outcome));

  const revised = acts(program) ? attempt(() => revise(compilation, message, outcome), refusing(500)) : undefined;
  if (revised?.text === null) throw unrevised(revised, received, deployed);
  const decision = {
    valid: outcome.valid,
    warnings,
    ruleset: nameOfRuleset(deployed),
    phase: outcome.phase,
    rulesFired: outcome.rulesFired,
    findings: (revised ?? outcome).findings.map((finding) => shown(finding, received, deployed)),
    printed: revised?.printed.map(({ text }) => text) ?? [],
  };
  const text = revised?.text ?? message.tree.source?.text ?? "";
  if (format === "json") return answer(JSON_TYPE, jsonAnswer(text, decisionId, decision));
  const result = revised?.edits.length ? attempt(() => parseXml(text, BODY), refusing(500)) : message;
  const response = xmlAnswer(result, decisionId, decision);
  return format === "soap" ? answer(SOAP_TYPE, envelope(response)) : answer(XML_TYPE, `${DECLARATION}${response}\n`);
}

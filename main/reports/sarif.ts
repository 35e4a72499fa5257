/** The Static Analysis Results Interchange Format, 2.1.0. */
import type { Place, Problem } from "../engine/problem.js";
import { fileToUri, hasScheme } from "../engine/uri.js";
import { counted } from "./style.js";
import { type Batch, NO_RULE_FIRED, type ReportedFinding, type Verdict, sentenceOf } from "./verdict.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

const LEVELS = { fatal: "error", error: "error", warning: "warning", info: "note" } as const;

/** Code scanning shows only results, so what kept a message from being judged is a result too, under these rules. */
const UNREADABLE = {
  id: "rulewright/unreadable-message",
  text: "A message must be readable, well-formed XML or JSON.",
};
const UNEVALUATED = { id: "rulewright/evaluation-error", text: "Every expression of the rules must be evaluable." };

/** GitHub's limit on a rule's descriptions. */
const LONGEST_DESCRIPTION = 1000;

/** In a message, braces would make a placeholder (3.11.5), and `[…](…)` a link (3.11.6). */
const message = (text: string): { text: string } => ({
  text: (text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text).replace(/[{}]/g, "$&$&"),
});

function describe(id: string, text: string, level: string, help = text): object {
  const description = message(text.length > LONGEST_DESCRIPTION ? `${text.slice(0, LONGEST_DESCRIPTION)}…` : text);
  return {
    id,
    shortDescription: description,
    fullDescription: description,
    help: message(help),
    defaultConfiguration: { level },
  };
}

/** Anything that RFC 3986 does not allow in a path, or in a URI without an IPv6 host. */
const asUri = (text: string): string =>
  text.replace(/[^\w!#$%&'()*+,./:;=?@~-]|%(?![\da-f]{2})/giu, (character) =>
    encodeURIComponent(character.replace(/\p{Cs}/u, "\uFFFD")),
  );

function assertionRule({ assertion, wording, kind, test, severity, see, pattern }: ReportedFinding): object {
  if (kind === "xsd") return { ...describe(assertion, wording, LEVELS[severity]), properties: { tags: ["xsd"] } };
  const text = wording || `The ${kind} ${test}`;
  const help = `${text}\n\nThis is reported where the test is ${kind === "assert" ? "false" : "true"}: ${test}`;
  return {
    ...describe(assertion, text, LEVELS[severity], help),
    helpUri: see && /^https?:\/\/\w/i.test(see) ? asUri(see) : undefined,
    properties: { tags: [...new Set(["schematron", pattern ?? "schematron"])] },
  };
}

class Log {
  readonly rules: object[] = [];
  readonly notifications: object[] = [];
  private readonly indexes = new Map<string, number>();

  constructor(private readonly shown: Batch["shown"]) {}

  results({ file, status, findings, problems, rulesFired }: Verdict): object[] {
    for (const problem of problems) this.notify(problem.severity, problem.text, problem);
    if (status === "unreadable") return problems.map((problem) => this.unreadable(problem));
    if (rulesFired === 0) this.notify("warning", NO_RULE_FIRED, { file, line: 1, column: 1 });
    return findings.map((finding) => this.finding(finding));
  }

  notify(level: string, text: string, place?: Pick<Place, "file" | "line" | "column">): void {
    const locations = place && [{ physicalLocation: this.physical(place) }];
    this.notifications.push({ level, message: message(text), locations });
  }

  private unreadable(problem: Problem): object {
    return {
      ...this.rule(UNREADABLE.id, () => describe(UNREADABLE.id, UNREADABLE.text, "error")),
      level: "error",
      message: message(problem.text),
      locations: [{ physicalLocation: this.physical(problem) }],
      properties: { code: problem.code },
    };
  }

  private finding(finding: ReportedFinding): object {
    const { kind, severity, node, end, source, location, diagnostics, code } = finding;
    const rule =
      kind === "error"
        ? this.rule(UNEVALUATED.id, () => describe(UNEVALUATED.id, UNEVALUATED.text, "error"))
        : this.rule(finding.assertion, () => assertionRule(finding));
    return {
      ...rule,
      level: LEVELS[severity],
      message: message([sentenceOf(finding), ...diagnostics.map(({ text }) => text)].join("\n")),
      locations: [{ physicalLocation: this.physical(node, end), logicalLocations: [{ fullyQualifiedName: location }] }],
      relatedLocations: [
        { id: 1, physicalLocation: this.physical(source), message: message(finding.id ?? "The assertion") },
      ],
      properties: { severity, code },
    };
  }

  private rule(ruleId: string, create: () => object): object {
    if (!this.indexes.has(ruleId)) this.indexes.set(ruleId, this.rules.push(create()) - 1);
    return { ruleId, ruleIndex: this.indexes.get(ruleId) };
  }

  private physical(start: Pick<Place, "file" | "line" | "column">, end?: ReportedFinding["end"]): object {
    const uri = asUri(fileToUri(this.shown(start.file)));
    return {
      artifactLocation: { uri, uriBaseId: hasScheme(uri) ? undefined : "%SRCROOT%" },
      region: { startLine: start.line, startColumn: start.column, endLine: end?.line, endColumn: end?.column },
    };
  }
}

/** The log, in pieces, with a line for each result. */
export function* toSarif({ verdicts, skipped, started, version, phase, shown }: Batch): Generator<string> {
  const log = new Log(shown);
  yield `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"results":[`;
  let separator = "\n";
  for (const verdict of verdicts) {
    for (const result of log.results(verdict)) {
      yield separator + JSON.stringify(result);
      separator = ",\n";
    }
  }
  if (skipped.length > 0) log.notify("error", `The run ended with ${counted(skipped.length, "message")} to go.`);
  const invocation = {
    executionSuccessful: skipped.length === 0 && verdicts.every(({ status }) => /^(in)?valid$/.test(status)),
    startTimeUtc: started.toISOString(),
    toolExecutionNotifications: log.notifications,
  };
  const rest = {
    tool: { driver: { name: "Rulewright", semanticVersion: version, rules: log.rules } },
    invocations: [invocation],
    columnKind: "utf16CodeUnits",
    properties: { phase, messages: verdicts.length },
  };
  yield `\n],${JSON.stringify(rest).slice(1)}]}\n`;
}

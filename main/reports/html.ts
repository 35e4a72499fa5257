/** One page for people, which needs no script and asks for nothing outside itself. */
import type { Place, Problem } from "../engine/problem.js";
import { escapeAttribute } from "../engine/tree/serialize.js";
import { STYLE } from "./html-style.js";
import { type Batch, NO_RULE_FIRED, type ReportedFinding, SEVERITIES, type Verdict, sentenceOf } from "./verdict.js";

class Markup {
  constructor(readonly text: string) {}
}

type Part = Markup | string | number | false | readonly Part[];

function textOf(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (typeof part === "string") return escapeAttribute(part);
  if (typeof part === "number") return part.toLocaleString("en");
  return part === false ? "" : part.map(textOf).join("");
}

/** Whatever is put into the template is text, unless it came from another template. */
const markup = (strings: TemplateStringsArray, ...parts: Part[]): Markup =>
  new Markup(parts.reduce<string>((text, part, at) => text + textOf(part) + strings[at + 1], strings[0]));

const STATUSES = {
  valid: "Valid",
  invalid: "Invalid",
  unevaluated: "Not fully evaluated",
  unreadable: "Unreadable",
  skipped: "Not validated",
} as const;

const pill = (tone: string, text = tone): Markup => markup`<span class="pill ${tone}">${text}</span>`;
const fact = (name: string, value: Part): Markup => markup`<dt>${name}</dt><dd>${value}</dd>`;
const count = (value: number): Markup => markup`<td class="number${value === 0 && " quiet"}">${value || "–"}</td>`;
const heads = (texts: readonly string[], numbers: readonly string[]): Markup =>
  markup`<thead><tr>${texts.map((text) => markup`<th>${text}</th>`)}${numbers.map((text) => markup`<th class="number">${text}</th>`)}</tr></thead>`;

const hasDetails = ({ findings, problems, rulesFired }: Verdict): boolean =>
  findings.length > 0 || problems.length > 0 || rulesFired === 0;

function summary({ verdicts, skipped }: Batch): Markup {
  const all = [...verdicts.map(({ status }) => status), ...skipped.map(() => "skipped")];
  const shares = Object.entries(STATUSES)
    .map(([status, label]) => ({ status, label, share: all.filter((each) => each === status).length }))
    .filter(({ share }) => share > 0);
  const valid = all.filter((status) => status === "valid").length;
  const idle = verdicts.filter(({ status, rulesFired }) => status === "valid" && rulesFired === 0).length;
  const headline =
    all.length === 1
      ? `The message is ${shares[0].label.toLowerCase()}`
      : markup`${valid} of ${all.length} messages ${valid === 1 ? "is" : "are"} valid`;
  const figure = (label: string, value: number, tone = ""): Markup =>
    markup`<div><dt>${label}</dt><dd class="${tone}">${value}</dd></div>`;
  const findings = verdicts.reduce((sum, verdict) => sum + verdict.findings.length, 0);
  return markup`<div class="card summary"><p>${headline}</p>
<div class="bar">${shares.map(({ status, share }) => markup`<span class="${status}" style="flex:${String(share)}"></span>`)}</div>
<dl class="figures">${shares.map(({ status, label, share }) => figure(label, share, status))}${idle > 0 && figure("Valid, but no rule matched", idle, "warning")}${figure("Findings", findings)}</dl></div>\n`;
}

/** The gravest first, then the most frequent. Each links to its first finding. */
function byAssertion(verdicts: readonly Verdict[]): Part {
  const rows = new Map<string, { first: ReportedFinding; link: string; findings: number; files: Set<number> }>();
  verdicts.forEach(({ findings }, file) =>
    findings.forEach((first, at) => {
      const key = `${first.kind} ${first.severity} ${first.assertion}`;
      const row = rows.get(key) ?? { first, link: `#m${file}-${at}`, findings: 0, files: new Set() };
      row.findings++;
      row.files.add(file);
      rows.set(key, row);
    }),
  );
  const rank = ({ severity }: ReportedFinding): number => SEVERITIES.indexOf(severity);
  const lines = [...rows.values()]
    .sort((a, b) => rank(a.first) - rank(b.first) || b.findings - a.findings)
    .map(({ first, link, findings, files }) => {
      const name = first.id ?? `Line ${first.source.line}`;
      const text = withoutId(first.wording || sentenceOf(first), first.id);
      return markup`<tr><th scope="row"><a href="${link}">${name}</a></th><td>${pill(first.severity)}</td><td>${text}</td>${count(files.size)}${count(findings)}</tr>\n`;
    });
  return (
    lines.length > 0 &&
    markup`<h2>By assertion</h2><div class="card"><table>${heads(["Assertion", "Severity", "Text"], ["Messages", "Findings"])}<tbody>\n${lines}</tbody></table></div>\n`
  );
}

const withoutId = (text: string, id: string | null): string =>
  id && text.startsWith(`[${id}]`) ? text.slice(id.length + 2).replace(/^[\s:-]+/, "") : text;

function fileRow(verdict: Verdict, index: number, { shown }: Batch): Markup {
  const { file, status, findings, rulesFired } = verdict;
  const name = hasDetails(verdict) ? markup`<a href="#m${String(index)}">${shown(file)}</a>` : shown(file);
  const result =
    status === "valid" && rulesFired === 0 ? pill("warning", "No rule matched") : pill(status, STATUSES[status]);
  const counts = SEVERITIES.map((each) => count(findings.filter(({ severity }) => severity === each).length));
  return markup`<tr><th scope="row">${name}</th><td>${result}</td>${counts}</tr>\n`;
}

function details(verdict: Verdict, index: number, { shown }: Batch): Markup {
  const { file, status, findings, problems, rulesFired } = verdict;
  const where = (place: Place): string =>
    place.file === file
      ? `line ${place.line}, column ${place.column}`
      : `${shown(place.file)}:${place.line}:${place.column}`;
  const caption = (severity: string, name: string | null, place: Place): Markup =>
    markup`<p class="caption">${pill(severity)} ${name !== null && markup`<strong>${name}</strong>`} <span class="quiet">${where(place)}</span></p>`;
  const problemItem = (problem: Problem): Markup =>
    markup`<li>${caption(problem.severity, problem.code, problem)}<p>${problem.text}</p></li>\n`;
  const findingItem = (finding: ReportedFinding, at: number): Markup => {
    const { kind, severity, id, node, excerpt, diagnostics, properties, test, location, source, see } = finding;
    const [before, marked, after] = excerpt;
    const facts = [
      kind !== "xsd" && fact("Test", markup`<code>${test}</code>`),
      fact("Node", markup`<code>${location}</code>`),
      fact(kind === "xsd" ? "Schema" : "Rule", where(source)),
      properties.map((property) => fact(property.id, property.text)),
      see !== undefined &&
        fact("See", /^https?:\/\//i.test(see) ? markup`<a href="${see}" rel="noreferrer">${see}</a>` : see),
    ];
    return markup`<li id="m${`${index}-${at}`}">${caption(severity, id, node)}<p>${withoutId(sentenceOf(finding), id)}</p>${diagnostics.map(({ text }) => markup`<p class="note">${text}</p>`)}${marked !== "" && markup`<pre>${before}<mark>${marked}</mark>${after}</pre>`}<details><summary>${kind === "xsd" ? "Location" : "Test and location"}</summary><dl>${facts}</dl></details></li>\n`;
  };
  const idle = status !== "unreadable" && rulesFired === 0 && markup`<li>${NO_RULE_FIRED}</li>`;
  return markup`<article class="card" id="m${String(index)}"><header><h3>${shown(file)}</h3>${pill(status, STATUSES[status])}</header>
<ol>${idle}${problems.map(problemItem)}${findings.map(findingItem)}</ol></article>\n`;
}

function* page(batch: Batch): Generator<Part> {
  const { rules, phase, started, verdicts, skipped, version, shown } = batch;
  const title = batch.title ?? shown(rules);
  const facts = [
    fact("Rules", shown(rules)),
    fact("Phase", phase === "#ALL" ? "all patterns" : phase),
    fact("Validated", `${started.toISOString().slice(0, 16).replace("T", " ")} UTC`),
  ];
  yield markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<title>Validation report: ${title}</title><style>${new Markup(STYLE)}</style></head>
<body><header><p class="kicker">Validation report</p><h1>${title}</h1>
<dl class="facts">${facts.map((each) => markup`<div>${each}</div>`)}</dl></header>
<main>${summary(batch)}${byAssertion(verdicts)}
<h2>By file</h2><div class="card"><table>${heads(["File", "Result"], ["Fatal", "Errors", "Warnings", "Info"])}<tbody>\n`;
  for (const [index, verdict] of verdicts.entries()) yield fileRow(verdict, index, batch);
  for (const file of skipped)
    yield markup`<tr><th scope="row">${shown(file)}</th><td colspan="5">${pill("skipped", STATUSES.skipped)}</td></tr>\n`;
  yield markup`</tbody></table></div>\n${verdicts.some(hasDetails) && markup`<h2>Findings</h2>\n`}`;
  for (const [index, verdict] of verdicts.entries()) if (hasDetails(verdict)) yield details(verdict, index, batch);
  yield markup`</main><footer>Written by Rulewright ${version}.</footer></body></html>\n`;
}

/** The page, in pieces. */
export function* toHtml(batch: Batch): Generator<string> {
  for (const part of page(batch)) yield textOf(part);
}

import { join, resolve } from "node:path";
import { RulesCompiler } from "../../../main/engine/schematron/compile.js";
import { readDisk } from "../../../main/library/disk.js";
import { modelFilesOver } from "../../../main/library/model-files.js";
import { type DecisionRequest, type DescriptionRequest, Refusal } from "../../../main/service/decisions.js";
import { answerDecision, answerDescription } from "../../../main/service/shapes/answer.js";

export const SAMPLES = resolve(import.meta.dirname, "../../../samples");

/** The sample of that name, or with `texts` the ruleset that they make, by their file names. */
export function rulesetOf(name: string, texts: Readonly<Record<string, string>> = {}) {
  const folder = join(SAMPLES, name);
  const read = (file: string) => texts[file.slice(folder.length + 1)] ?? readDisk(file);
  const deployed = { app: name, ruleset: name, file: join(folder, `${name}.sch`), generation: 1 };
  const compilation = new RulesCompiler(read).compile(deployed.file);
  const endpoint = `https://rules.example/DecisionService/rest/${name}/${name}`;
  return {
    decide: (format: DecisionRequest["format"], body: string | Uint8Array, more: Partial<DecisionRequest> = {}) =>
      answerDecision(compilation, deployed, { body: Buffer.from(body), format, wantsSvrl: false, ...more }).body,
    describe: (kind: DescriptionRequest["kind"]) =>
      answerDescription(compilation, deployed, { kind, endpoint, needsLogin: true }, modelFilesOver(read)).body,
  };
}

export const schemaOf = (content: string) =>
  `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3" xmlns:rw="urn:rulewright:annotations"
    xmlns:sqf="http://www.schematron-quickfix.com/validator/process">${content}</schema>`;

export const enveloped = (content: string, header = "", namespaces = "") =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" ${namespaces}>${header}<s:Body>
<d:Decide xmlns:d="urn:rulewright:decision">${content}</d:Decide></s:Body></s:Envelope>`;

export function refusalOf(work: () => unknown): Refusal {
  try {
    work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
  throw new Error("It was not refused.");
}

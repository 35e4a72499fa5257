/** What each host's file dialog offers for a purpose. */
import type { FilePurpose } from "./api.js";

export interface FileKind {
  /** Completes "Open …" and "Save …". */
  readonly noun: string;
  /** Names the kind in a native dialog's list of filters. */
  readonly filter: string;
  /** In lower case and without a dot. The first is the one that a new file gets. */
  readonly extensions: readonly string[];
}

export const FILE_KINDS: Readonly<Record<FilePurpose, FileKind>> = {
  rules: { noun: "rules", filter: "Schematron rules", extensions: ["sch", "scmt", "xml", "xsd", "rng"] },
  message: { noun: "message", filter: "Messages", extensions: ["xml", "json"] },
  xsd: { noun: "XSD", filter: "XML Schemas", extensions: ["xsd"] },
  model: { noun: "model", filter: "Models and sample messages", extensions: ["xsd", "bom", "jar", "xml", "json"] },
  report: { noun: "report", filter: "Reports", extensions: ["svrl", "xml", "html", "sarif"] },
  text: { noun: "text", filter: "Text and Markdown", extensions: ["md", "markdown", "txt", "text"] },
  tests: { noun: "tests", filter: "Tests", extensions: ["json", "xml", "xspec"] },
  csv: { noun: "CSV", filter: "CSV", extensions: ["csv", "tsv"] },
  folder: { noun: "folder", filter: "Folders", extensions: [] },
};

/** Validation against an XSD 1.0 schema. Importing this module loads libxml2, so import it only when it is needed. */
import {
  type ErrorDetail,
  ParseOption,
  XmlBufferInputProvider,
  XmlDocument,
  XmlError,
  XmlLibError,
  XsdValidator,
  xmlCleanupInputProvider,
  xmlRegisterInputProvider,
} from "libxml2-wasm";
import type { Reader } from "../engine/files.js";
import { activityOn, guarded } from "../engine/guard.js";
import { type Place, type Problem, ProblemError, errorAt, refuse, startOf, warningAt } from "../engine/problem.js";
import type { Finding } from "../engine/schematron/finding.js";
import { isJson } from "../engine/tree/message.js";
import { Kind, type XNode } from "../engine/tree/node.js";
import { pathOf } from "../engine/tree/path.js";
import { Copy } from "./xsd-copy.js";
import { partsOf } from "./xsd-parts.js";
import { reword } from "./xsd-wording.js";

export interface XsdVerdict {
  /** In the order of the text. */
  readonly findings: readonly Finding[];
  /** Why the message was not checked. */
  readonly warnings: readonly Problem[];
}

/** Our own parser has already set the limits on size. */
const OPTION = ParseOption.XML_PARSE_NO_XXE | ParseOption.XML_PARSE_NONET | ParseOption.XML_PARSE_HUGE;
const ERROR_LEVEL = 2;
const FRAGMENT = "An XSD needs one root element, with nothing beside it, and this is a fragment.";
const JSON_NOTE = "This message is JSON, and an XSD describes XML, so only the rules were run on it.";

/** Never empty. Anything that did not come from libxml2 is thrown again. */
function errorsIn(error: unknown): ErrorDetail[] {
  if (!(error instanceof XmlError)) throw error;
  const errors = error instanceof XmlLibError ? error.details.filter(({ level }) => level >= ERROR_LEVEL) : [];
  return errors.length > 0 ? errors : [{ message: error.message, level: ERROR_LEVEL, line: 0, col: 0 }];
}

/** Only a test can give such a message. */
const isFragment = (message: XNode): boolean =>
  message.elements().length !== 1 ||
  message.children().some((child) => child.kind === Kind.Text && child.stringValue.trim() !== "");

let wasInterrupted = false;

/** Whether libxml2 has been cut off at the time limit. Its memory cannot be trusted after that, and a thread has only one. */
export const isSpent = (): boolean => wasInterrupted;

function timed<T>(file: string, name: string, work: () => T): T {
  if (wasInterrupted) {
    const text =
      "This was not checked against the XSD, since an earlier check ran out of time. Run it again without that message.";
    refuse(startOf(file), "timeout", text);
  }
  try {
    return guarded(activityOn(file, name), work);
  } catch (error) {
    wasInterrupted = error instanceof ProblemError && error.problems[0].code === "timeout";
    throw error;
  }
}

/** A compiled XSD. It holds memory outside JavaScript's heap until it is disposed of. */
export class Xsd {
  private readonly source: Place;
  /** The validator points into it. */
  private readonly document: XmlDocument;
  private readonly validator: XsdValidator;

  /** Throws a `ProblemError` if the XSD or one of its parts is missing or broken. */
  constructor(file: string, read: Reader) {
    const parts = partsOf(file, read);
    const [main] = parts;
    this.source = main.schema.place;
    const encoder = new TextEncoder();
    const buffers = Object.fromEntries(parts.map(({ url, copy }) => [url, encoder.encode(copy.text)]));
    let document: XmlDocument | undefined;
    // The provider lasts only for the compilation. At any other time libxml2 has no way to a file.
    xmlRegisterInputProvider(new XmlBufferInputProvider(buffers));
    try {
      this.document = document = XmlDocument.fromBuffer(buffers[main.url], { url: main.url, option: OPTION });
      this.validator = timed(file, "Compiling the XSD", () => XsdValidator.fromDoc(this.document));
    } catch (error) {
      if (!wasInterrupted) document?.dispose();
      const partAt = (url: string | undefined): typeof main => parts.find((part) => part.url === url) ?? main;
      const problems = errorsIn(error).map((detail) => {
        const message = detail.message.replace(/xsd:\/\/part\/\d+/g, (url) => partAt(url).file);
        const { node, text } = reword(message, partAt(detail.file).copy.elementOf(detail));
        return errorAt(node.place, "broken-xsd", text);
      });
      throw new ProblemError(problems);
    } finally {
      xmlCleanupInputProvider();
    }
  }

  /** Throws a `ProblemError` at the time limit, and for every XML message after that. */
  check(message: XNode): XsdVerdict {
    if (isJson(message.tree.source?.text ?? ""))
      return { findings: [], warnings: [warningAt(message.place, "xsd-on-json", JSON_NOTE)] };
    if (isFragment(message)) return { findings: [this.finding(message, FRAGMENT)], warnings: [] };
    return timed(message.place.file, "Validation against the XSD", () => this.validate(new Copy(message)));
  }

  dispose(): void {
    if (wasInterrupted) return;
    this.validator.dispose();
    this.document.dispose();
  }

  private validate(copy: Copy): XsdVerdict {
    let document: XmlDocument | undefined;
    try {
      document = XmlDocument.fromBuffer(Buffer.from(copy.text), { option: OPTION });
      this.validator.validate(document);
      return { findings: [], warnings: [] };
    } catch (error) {
      // Without details, libxml2 has given up, as it does on a pattern that backtracks too much.
      const isJudged = document !== undefined && error instanceof XmlLibError;
      const lead = isJudged ? "" : "The message could not be checked against the XSD: ";
      const findings = errorsIn(error).map((detail) => {
        const { node, text } = reword(detail.message, copy.elementOf(detail));
        return this.finding(node, lead + text);
      });
      return { findings: findings.sort((a, b) => a.node.from - b.node.from), warnings: [] };
    } finally {
      document?.dispose();
    }
  }

  private finding(subject: XNode, text: string): Finding {
    const node = subject.place;
    return {
      kind: "xsd",
      id: "XSD",
      severity: "error",
      text,
      location: pathOf(subject),
      line: node.line,
      column: node.column,
      node,
      source: this.source,
      test: "",
      pattern: null,
      rule: null,
      diagnostics: [],
      properties: [],
    };
  }
}

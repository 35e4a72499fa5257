import type { Finding, Problem } from "../../main/authoring/protocol.js";

export interface XsdResult {
  readonly findings: readonly Finding[];
  /** Why the message was not checked: errors in the XSD, or a warning that the message is JSON. */
  readonly problems: readonly Problem[];
}

export interface XsdApi {
  /**
   * Gives `null` if it is cancelled, as it is by a newer call. A malformed message has no findings.
   * Until the next call, a change to a file of the XSD sends `file-changed` for the XSD's folder.
   */
  validateXsd(xsd: string, message: string): Promise<XsdResult | null>;
}

export const XSD_METHODS = ["validateXsd"] as const satisfies readonly (keyof XsdApi)[];

import type { Finding } from "../../main/authoring/protocol.js";
import type { FindingRequest } from "../../preload/features/fixes.js";
import type { Session } from "../state/session.js";

/** How the engine is told of a finding, unless it is not in the latest report. */
export function requestFor({ findings }: Session, finding: Finding): FindingRequest | undefined {
  const { request } = findings;
  const index = findings.all.indexOf(finding);
  return request && index >= 0 ? { ...request, index, location: finding.location, test: finding.test } : undefined;
}

import type { Outcome } from "../engine/schematron/validate.js";
import type { XsdVerdict } from "./xsd.js";

/** The rules' findings come first, and so keep their positions. */
export const withXsd = (outcome: Outcome, { findings, warnings }: XsdVerdict): Outcome => ({
  ...outcome,
  valid: outcome.valid && findings.length === 0,
  findings: [...outcome.findings, ...findings],
  warnings: [...outcome.warnings, ...warnings],
});

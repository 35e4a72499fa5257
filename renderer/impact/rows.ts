/** Which messages the table of a comparison lists, and in what order. */
import type { ImpactVerdict } from "../../preload/features/impact.js";
import { type Group, type Grouping, groupsOf } from "../batch/rows.js";

const EFFECTS = ["invalid", "valid", "different", "unreadable", "same"] as const;

export type Effect = (typeof EFFECTS)[number];

export const effectOf = ({ status, flip, findings }: ImpactVerdict): Effect =>
  status === "unreadable" ? status : (flip ?? (findings.length > 0 ? "different" : "same"));

/** Flipped verdicts come first. Messages without a difference are listed only when they are asked for. */
export function impactGroups(
  verdicts: readonly ImpactVerdict[],
  grouping: Grouping,
  filter = "",
  only?: string,
): Group<ImpactVerdict>[] {
  const keeps = (verdict: ImpactVerdict): boolean => (only ? effectOf(verdict) === only : effectOf(verdict) !== "same");
  const groups = groupsOf(verdicts, grouping, filter, keeps, ({ change }) => change);
  const rank = ({ verdict }: Group<ImpactVerdict>): number => EFFECTS.indexOf(effectOf(verdict));
  return grouping === "By file" ? groups.sort((a, b) => rank(a) - rank(b)) : groups;
}

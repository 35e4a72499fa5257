/** The table of a run: a group for each file or for each assertion, which opens on its findings. */
import type { Severity } from "../../main/authoring/protocol.js";
import type { BatchFinding, BatchVerdict } from "../../preload/features/batch.js";
import { matcher } from "../state/names.js";

export const GROUPINGS = ["By file", "By assertion"] as const;

export type Grouping = (typeof GROUPINGS)[number];

/** A finding and its message. Without a finding, the message itself. */
export interface Hit {
  /** It stays the same while more verdicts come. */
  readonly key: string;
  readonly verdict: BatchVerdict;
  readonly finding?: BatchFinding;
}

/** It stands for its first finding. */
export interface Group extends Hit {
  readonly hits: readonly Hit[];
  readonly messages: number;
}

export type Row = Group | Hit;

export const isGroup = (row: Row): row is Group => "hits" in row;

const RANKS: Readonly<Record<Severity, number>> = { fatal: 0, error: 1, warning: 2, info: 3 };

const rank = ({ finding }: Hit): number => (finding ? RANKS[finding.severity] : -1);

/** A pass proves nothing if no rule matched. */
export const statusOf = ({ status, rulesFired }: BatchVerdict): BatchVerdict["status"] | "unmatched" =>
  status === "valid" && rulesFired === 0 ? "unmatched" : status;

export type Status = ReturnType<typeof statusOf>;

function byFile(verdicts: readonly BatchVerdict[], filter: string, only: Status | undefined): Group[] {
  const matches = filter.trim() === "" ? undefined : matcher(filter);
  return verdicts.flatMap((verdict, index) => {
    if (only && statusOf(verdict) !== only) return [];
    const { name, findings } = verdict;
    const hits = findings.flatMap((finding, at) =>
      !matches || matches(`${name} ${finding.severity} ${finding.id ?? ""} ${finding.text}`)
        ? { key: `${index}.${at}`, verdict, finding }
        : [],
    );
    if (hits.length === 0 && matches?.(name) === false) return [];
    return { key: String(index), verdict, finding: hits.at(0)?.finding, hits, messages: 1 };
  });
}

/** Unreadable messages first, then the gravest, then the most frequent. */
function byAssertion(files: readonly Group[]): Group[] {
  const groups = new Map<string, Hit & { hits: Hit[]; messages: number }>();
  for (const file of files) {
    const { verdict } = file;
    for (const hit of verdict.status === "unreadable" ? [{ key: file.key, verdict }] : file.hits) {
      const { finding }: Hit = hit;
      const key = finding ? `${finding.kind} ${finding.severity} ${finding.assertion}` : "unreadable";
      const group = groups.get(key) ?? { ...hit, key, hits: [], messages: 0 };
      if (group.hits.at(-1)?.verdict !== verdict) group.messages++;
      group.hits.push(hit);
      groups.set(key, group);
    }
  }
  return [...groups.values()].sort((a, b) => rank(a) - rank(b) || b.hits.length - a.hits.length);
}

export function groupsOf(verdicts: readonly BatchVerdict[], grouping: Grouping, filter = "", only?: Status): Group[] {
  const files = byFile(verdicts, filter, only);
  return grouping === "By file" ? files : byAssertion(files);
}

export const rowsOf = (groups: readonly Group[], expanded: ReadonlySet<string>): Row[] =>
  groups.flatMap((group) => (expanded.has(group.key) ? [group, ...group.hits] : group));

/** The table of a run: a group for each file or for each assertion, which opens on its findings. */
import type { Severity } from "../../main/authoring/protocol.js";
import type { BatchVerdict } from "../../preload/features/batch.js";
import { matcher } from "../state/names.js";

export const GROUPINGS = ["By file", "By assertion"] as const;

export type Grouping = (typeof GROUPINGS)[number];

export type FindingOf<V extends BatchVerdict> = V["findings"][number];

/** A finding and its message. Without a finding, the message itself. */
export interface Hit<V extends BatchVerdict = BatchVerdict> {
  /** It stays the same while more verdicts come. */
  readonly key: string;
  readonly verdict: V;
  readonly finding?: FindingOf<V>;
}

/** It stands for its first finding. */
export interface Group<V extends BatchVerdict = BatchVerdict> extends Hit<V> {
  readonly hits: readonly Hit<V>[];
  readonly messages: number;
}

export type Row<V extends BatchVerdict = BatchVerdict> = Group<V> | Hit<V>;

export const isGroup = <V extends BatchVerdict>(row: Row<V>): row is Group<V> => "hits" in row;

const RANKS: Readonly<Record<Severity, number>> = { fatal: 0, error: 1, warning: 2, info: 3 };

const rank = ({ finding }: Hit): number => (finding ? RANKS[finding.severity] : -1);

/** A pass proves nothing if no rule matched. */
export const statusOf = ({ status, rulesFired }: BatchVerdict): BatchVerdict["status"] | "unmatched" =>
  status === "valid" && rulesFired === 0 ? "unmatched" : status;

export type Status = ReturnType<typeof statusOf>;

/** A word that sets some of an assertion's findings apart from the others. The filter finds it too. */
type Tagger<V extends BatchVerdict> = (finding: FindingOf<V>) => string;

function byFile<V extends BatchVerdict>(
  verdicts: readonly V[],
  filter: string,
  keeps: (verdict: V) => boolean,
  tagOf: Tagger<V>,
): Group<V>[] {
  const matches = filter.trim() === "" ? undefined : matcher(filter);
  return verdicts.flatMap((verdict, index) => {
    if (!keeps(verdict)) return [];
    const { name, findings } = verdict;
    const hits = findings.flatMap((finding, at) =>
      !matches || matches(`${name} ${tagOf(finding)} ${finding.severity} ${finding.id ?? ""} ${finding.text}`)
        ? { key: `${index}.${at}`, verdict, finding }
        : [],
    );
    if (hits.length === 0 && matches?.(name) === false) return [];
    return { key: String(index), verdict, finding: hits.at(0)?.finding, hits, messages: 1 };
  });
}

/** Unreadable messages first, then the gravest, then the most frequent. */
function byAssertion<V extends BatchVerdict>(files: readonly Group<V>[], tagOf: Tagger<V>): Group<V>[] {
  const groups = new Map<string, Hit<V> & { hits: Hit<V>[]; messages: number }>();
  for (const file of files) {
    const { verdict } = file;
    for (const hit of verdict.status === "unreadable" ? [{ key: file.key, verdict }] : file.hits) {
      const { finding }: Hit<V> = hit;
      const key = finding ? `${tagOf(finding)} ${finding.kind} ${finding.severity} ${finding.assertion}` : "unreadable";
      const group = groups.get(key) ?? { ...hit, key, hits: [], messages: 0 };
      if (group.hits.at(-1)?.verdict !== verdict) group.messages++;
      group.hits.push(hit);
      groups.set(key, group);
    }
  }
  return [...groups.values()].sort((a, b) => rank(a) - rank(b) || b.hits.length - a.hits.length);
}

export function groupsOf<V extends BatchVerdict>(
  verdicts: readonly V[],
  grouping: Grouping,
  filter = "",
  keeps: (verdict: V) => boolean = () => true,
  tagOf: Tagger<V> = () => "",
): Group<V>[] {
  const files = byFile(verdicts, filter, keeps, tagOf);
  return grouping === "By file" ? files : byAssertion(files, tagOf);
}

export const rowsOf = (groups: readonly Group[], expanded: ReadonlySet<string>): Row[] =>
  groups.flatMap((group) => (expanded.has(group.key) ? [group, ...group.hits] : group));

/** The revise stage: merges the proposals into one set of changes, and finds those that contradict each other. */
import {
  type Addition,
  type Change,
  type Content,
  type NewNode,
  inside,
  isAttribute,
  reconcile,
  textOf,
} from "../fixes/changes.js";
import { fingerprint } from "../fixes/xml-writer.js";
import type { Finding } from "../schematron/finding.js";
import { Kind, XNode } from "../tree/node.js";
import { pathOf } from "../tree/path.js";
import { conflictOf } from "./conflict.js";
import type { Proposal } from "./proposals.js";
import type { Conflict, Revision } from "./revision.js";
import { holderOf, isElement, isNilMark, isSpace, narrowed, nilMarkOf, textAfter, valueOf } from "./values.js";

/** What a revision wants of one place. Claims with equal signatures agree. */
interface Claim {
  readonly revision: Revision;
  readonly signature: string;
  /** `whole` replaces or removes the node with all that is in it. `value` leaves its attributes alone. */
  readonly extent: "value" | "whole";
}

/** A node that is to be added. It has either `node`, or as an ancestor of other new nodes only what they need. */
export interface Sprout {
  readonly name: Content["name"];
  readonly revision: Revision;
  readonly orders: Proposal["orders"];
  readonly node?: Content;
  readonly brood: Brood;
  /** Where the first proposal wanted it, if its parent is in the message. */
  readonly spot?: Addition;
}

/** The new children and attributes of one parent. */
export class Brood {
  readonly all: Sprout[] = [];
  /** Without the items of collections, which never merge. */
  readonly named = new Map<string, Sprout>();
}

const REMOVED = "removed";

function stepTo({ kind, name: { uri, local } }: Content): string {
  if (kind === Kind.Attribute) return `@${uri && `Q{${uri}}`}${local}`;
  return kind === Kind.Element ? `Q{${uri}}${local}` : "node()";
}

const asItem = (node: Content): NewNode => ({
  kind: node.kind,
  name: node.name,
  stringValue: "",
  content: inside(node),
  isItem: true,
});

/** The same for an element whose text is in one piece or in several. */
const signatureOf = (node: Content): string =>
  inside(node).some(isElement) ? fingerprint(node) : inside(node).filter(isAttribute).map(fingerprint).join("");

export class Merger {
  readonly revisions = new Map<Revision, Finding>();
  /** To the nodes that the message has. */
  readonly changes: Change[] = [];
  readonly broods = new Map<XNode, Brood>();
  private readonly claims = new Map<XNode, Claim>();
  /** Each node that is changed or added to, for finding those that lie in one that goes. */
  private readonly touched: { readonly node: XNode; readonly revision: Revision; readonly isGrowth: boolean }[] = [];
  private readonly clashes = new Map<Revision, Conflict>();

  constructor(private readonly message: XNode) {}

  /** Throws a `ProblemError` if the message cannot take the changes. */
  take(proposal: Proposal): void {
    const values = new Map<XNode, Change[]>();
    // Whether a value is nil follows from what it is set to.
    const isImplied = ({ kind, anchor, content }: Change): boolean =>
      proposal.action === "set" && kind === "replace" && content.length === 0 && isNilMark(anchor, anchor);
    // The null that stands for an empty collection gives way to its first item.
    const isPlaceholder = ({ anchor, content }: Change): boolean =>
      proposal.action === "add" && content.length === 0 && valueOf(anchor, anchor) === null;
    for (const change of reconcile(this.message, proposal.changes).flatMap(narrowed)) {
      const holder = holderOf(change);
      if (holder) values.set(holder, [...(values.get(holder) ?? []), change]);
      else if (change.kind === "add") this.add(proposal, change);
      else if (isPlaceholder(change)) this.changes.push(change);
      else if (!isImplied(change)) this.replace(proposal, change);
    }
    for (const [holder, changes] of values) {
      const mark = nilMarkOf(holder, holder);
      if (mark instanceof XNode) changes.push({ kind: "replace", anchor: mark, content: [] });
      this.set(proposal, holder, textAfter(holder, changes), changes);
    }
  }

  conflicts(): Conflict[] {
    for (const { node, revision, isGrowth } of this.touched) {
      for (let at: XNode | undefined = isGrowth ? node : node.parent; at; at = at.parent) {
        const claim = this.claims.get(at);
        if (!claim || (claim.extent === "value" && !(isGrowth && at === node && !revision.location.includes("/@"))))
          continue;
        if (claim.signature !== REMOVED || revision.action !== "remove") this.clash(claim.revision, revision);
      }
    }
    return [...this.clashes.values()];
  }

  private set(proposal: Proposal, node: XNode, value: string, changes: readonly Change[]): void {
    const revision = this.record(proposal, node, pathOf(node), valueOf(node, node), value);
    this.claim(node, { revision, signature: `=${value}`, extent: "value" }, changes);
  }

  private replace(proposal: Proposal, change: Change): void {
    const { kind, anchor, content } = change;
    const isValue = isAttribute(anchor) && content.length > 0;
    if (isValue && content.every((node) => !isAttribute(node) || stepTo(node) === stepTo(anchor)))
      return this.set(proposal, anchor, textOf(content), [change]);
    const values = content.flatMap((node) => valueOf(node, anchor) ?? []);
    const old = kind === "splice" ? anchor.stringValue.slice(change.from, change.to) : valueOf(anchor, anchor);
    const revision = this.record(proposal, anchor, pathOf(anchor), old, values.length > 0 ? values.join(" ") : null);
    if (kind === "splice") {
      // One fix may make many in one text, so they agree with each other and with no other fix's.
      const splices = proposal.changes.filter((other) => other.anchor === anchor);
      const signature = JSON.stringify(splices.map((one) => ({ ...one, anchor: 0, content: textOf(one.content) })));
      return this.claim(anchor, { revision, signature, extent: "whole" }, splices);
    }
    const signature = content.length === 0 ? REMOVED : content.map(fingerprint).join("");
    this.claim(anchor, { revision, signature, extent: "whole" }, [change]);
  }

  private add(proposal: Proposal, spot: Addition): void {
    const { anchor, position, content } = spot;
    for (const node of content) {
      const parent = isAttribute(node) || position.endsWith("child") ? anchor : (anchor.parent ?? anchor);
      const present = isAttribute(node) && parent.attributeNode(node.name.local, node.name.uri);
      if (present) this.set(proposal, present, node.stringValue, [{ ...spot, content: [node] }]);
      else if (!isSpace(node)) {
        const brood = this.broods.get(parent) ?? new Brood();
        this.broods.set(parent, brood);
        const revision = this.plant(proposal, brood, node, parent, pathOf(parent).replace(/^\/$/, ""), spot);
        this.touched.push({ node: parent, revision, isGrowth: true });
      }
    }
  }

  /** Gives the first of the revisions that the node makes. `near` is the nearest ancestor that the message has. */
  private plant(proposal: Proposal, brood: Brood, node: Content, near: XNode, path: string, spot?: Addition): Revision {
    const { action, item, orders } = proposal;
    const step = stepTo(node);
    const parts = inside(node).filter((part) => !isSpace(part));
    const isItem = isElement(node) && action === "add" && (item ?? node.name.local) === node.name.local;
    const location = `${path}/${step}${isElement(node) && !isItem ? "[1]" : ""}`;
    const merges = !isItem && (isElement(node) || isAttribute(node));
    const known = merges ? brood.named.get(step) : undefined;
    const enter = (sprout: Sprout): Revision => {
      brood.all.push(sprout);
      if (merges) brood.named.set(step, sprout);
      return sprout.revision;
    };
    const isAncestor =
      merges &&
      parts.length > 0 &&
      parts.every((part) => isElement(part) || isAttribute(part)) &&
      (action === "add" || new Set(parts.map(stepTo)).size === parts.length);
    if (isAncestor) {
      const inner = known?.brood ?? new Brood();
      const [revision] = parts.map((part) => this.plant(proposal, inner, part, near, location));
      if (!known) return enter({ name: node.name, revision, orders, brood: inner, spot });
      if (known.node && parts.some(isElement)) this.clash(known.revision, revision);
      return revision;
    }
    const revision = this.record(proposal, near, location, null, valueOf(node, near));
    const sprout = { name: node.name, revision, orders, node: isItem ? asItem(node) : node, brood: new Brood(), spot };
    if (!known) return enter(sprout);
    if (known.node) {
      const agrees = known.revision.new === revision.new && signatureOf(known.node) === signatureOf(node);
      if (!agrees) this.clash(known.revision, revision);
    } else if (known.brood.all.every((other) => other.node && isAttribute(other.node)))
      Object.assign(known, { node, revision });
    else this.clash(known.revision, revision);
    return revision;
  }

  private claim(node: XNode, claim: Claim, changes: readonly Change[]): void {
    const first = this.claims.get(node);
    this.touched.push({ node, revision: claim.revision, isGrowth: false });
    if (!first) {
      this.claims.set(node, claim);
      this.changes.push(...changes);
    } else if (first.signature !== claim.signature) this.clash(first.revision, claim.revision);
  }

  private clash(first: Revision, second: Revision): void {
    if (!this.clashes.has(second)) this.clashes.set(second, conflictOf(first, second));
  }

  private record(
    proposal: Proposal,
    near: XNode,
    location: string,
    old: string | null,
    value: string | null,
  ): Revision {
    const { action, rule, finding } = proposal;
    const { text, source } = finding;
    const node = near.place;
    const revision = {
      action,
      rule,
      location,
      line: node.line,
      column: node.column,
      old,
      new: value,
      text,
      node,
      source,
    };
    this.revisions.set(revision, finding);
    return revision;
  }
}

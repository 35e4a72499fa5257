import type { Problem } from "../../main/authoring/protocol.js";
import type { Analysis, Api } from "../../preload/api.js";
import { type Anchor, anchored, Buffer, type Buffers, type Versions } from "./buffers.js";
import { patched } from "./outline-patch.js";
import { Queue, type Signal } from "./signal.js";
import { type Item, type Outline, outlineOf, Tree } from "./tree.js";

export type AnchoredProblem = Problem & Anchor;

const OLD_NAMESPACE = "http://www.ascc.net/xml/schematron";

/** The open rule set: its files, its last good tree and its problems. */
export class Rules {
  main?: Buffer;
  tree: Tree;
  problems: readonly AnchoredProblem[] = [];
  /** Why the tree is behind the text. */
  broken?: AnchoredProblem;
  private analysed: Versions = {};
  private checked: Versions = {};
  private readonly queue = new Queue();
  private readonly checks = new Queue();
  private checkIsDue = false;

  constructor(
    private readonly api: Pick<Api, "analyse" | "check" | "open">,
    private readonly buffers: Buffers,
    private readonly changed: Signal,
  ) {
    this.tree = new Tree(buffers);
  }

  /** The main file, the files that it includes, and any that it no longer includes but that are not saved. */
  get files(): Buffer[] {
    const others = this.buffers.all("rules").filter((buffer) => buffer !== this.main);
    const listed = others.filter((buffer) => buffer.unsaved || this.tree.outlines.has(buffer.file));
    return this.main ? [this.main, ...listed] : [];
  }

  /** Whether the tree describes the present text. */
  get current(): boolean {
    return this.buffers.unchangedSince(this.analysed, "rules");
  }

  get phases(): readonly Item[] {
    return this.tree.members(this.tree.root, "phase");
  }

  get patterns(): readonly Item[] {
    return this.tree.members(this.tree.root, "pattern");
  }

  /** Whether these are Schematron 1.5 or 1.6 rules. */
  get outdated(): boolean {
    const { root } = this.tree;
    if (!root) return false;
    const colon = root.name.indexOf(":");
    return root.attribute(colon < 0 ? "xmlns" : `xmlns:${root.name.slice(0, colon)}`) === OLD_NAMESPACE;
  }

  reset(main: Buffer): void {
    this.main = main;
    this.tree = new Tree(this.buffers);
    this.problems = [];
    this.broken = undefined;
    this.analysed = {};
  }

  /** Brings the tree and the problems up to date. `always` also looks for changes in files that are not open. */
  refresh(always = false): Promise<void> {
    return this.queue.run(async () => {
      if (always || !this.current) await this.analyse();
      else if (JSON.stringify(this.buffers.sync()) !== JSON.stringify(this.checked)) this.check();
    });
  }

  private async analyse(): Promise<void> {
    const { main } = this;
    if (!main) return;
    const { file } = main;
    const versions = this.buffers.sync();
    const held = Object.fromEntries([...this.tree.outlines].map(([name, { version }]) => [name, version]));
    const analysis = await this.api.analyse(file, held);
    const unopened = analysis.files.filter((outline) => !this.buffers.get(outline.file));
    const opened = await Promise.all(unopened.map((outline) => this.api.open(outline.file)));
    if (this.main?.file !== file || this.main !== main) return;
    const fresh = opened.flatMap((result) => ("problem" in result || this.buffers.get(result.file) ? [] : [result]));
    for (const source of fresh) this.buffers.add(new Buffer(source, "rules"));
    // The engine read those files from the disk. Asking again ties its offsets to the buffers.
    if (fresh.length > 0) return this.analyse();
    const outlines = this.outlinesAfter(analysis);
    // Patching a large outline and drawing it each take a while. A key that was pressed meanwhile goes between them.
    await new Promise((resume) => setTimeout(resume));
    if (this.main?.file !== file || this.main !== main) return;
    this.accept(file, analysis, outlines, versions);
    this.check();
  }

  /** Brings the problems up to date. They follow the tree, since they need every expression compiled. */
  check(): void {
    if (this.checkIsDue) return;
    this.checkIsDue = true;
    void this.checks.run(async () => {
      this.checkIsDue = false;
      const { main } = this;
      if (!main) return;
      const versions = (this.checked = this.buffers.sync());
      const problems = await this.api.check(
        main.file,
        this.buffers.all("message").map(({ file }) => file),
      );
      if (this.main !== main) return;
      this.problems = problems.map((problem) => anchored(problem, versions));
      this.changed.emit();
    });
  }

  private outlinesAfter(analysis: Analysis): Map<string, Outline> {
    const outlines = new Map(analysis.files.some(({ broken }) => broken) ? this.tree.outlines : []);
    for (const { file, version, nodes, reuse } of analysis.files) {
      const held = this.tree.outlines.get(file);
      const outline = nodes
        ? outlineOf(file, version, held && reuse ? patched(held.nodes, nodes, reuse) : nodes)
        : held;
      if (outline) outlines.set(file, outline);
    }
    return outlines;
  }

  private accept(main: string, analysis: Analysis, outlines: Map<string, Outline>, versions: Versions): void {
    const broken = analysis.files.find((outline) => outline.broken)?.broken;
    const links = analysis.inclusions.map(({ at, target }) => ({
      at: anchored(at, versions),
      target: anchored(target, versions),
    }));
    const keepsLinks = broken && this.tree.links.length > links.length;
    this.tree = new Tree(this.buffers, main, outlines, keepsLinks ? this.tree.links : links);
    this.broken = broken && anchored(broken, versions);
    this.analysed = versions;
    this.changed.emit();
  }
}

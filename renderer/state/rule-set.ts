import type { NodeRef } from "../../main/authoring/protocol.js";
import type { Buffer } from "./buffers.js";
import { Findings } from "./findings.js";
import { Rules } from "./rules.js";
import type { Selected, Session } from "./session.js";

/** One of the open rule sets, with what belongs to it alone. It may share included files with the others. */
export class RuleSet extends Rules {
  readonly findings: Findings;
  readonly selected: Partial<Record<Buffer["kind"], Selected>> = {};
  /** Every file that has been a part of it. */
  readonly members = new Set<Buffer>();
  /** The message that it was last tested with. */
  message?: Buffer;
  /** What was selected before a restart. It waits for the first outline, which opens the included files. */
  resumeAt?: NodeRef;

  constructor(
    private readonly session: Session,
    main?: Buffer,
  ) {
    super(session.host, session.buffers, session.changed);
    this.findings = new Findings(session.host, session.buffers, this, session.input, session.changed);
    if (!main) return;
    this.members.add(main);
    this.reset(main);
  }

  override get files(): Buffer[] {
    return super.files.filter((buffer) => this.members.has(buffer) || this.tree.outlines.has(buffer.file));
  }

  /** Whether one of its own files has changed since the tree was made. */
  get behind(): boolean {
    const { outlines } = this.tree;
    return (
      outlines.size === 0 ||
      [...outlines].some(([file, { version }]) => this.session.buffers.get(file)?.version !== version)
    );
  }

  override async refresh(always = false): Promise<void> {
    await super.refresh(always);
    for (const buffer of this.files) this.members.add(buffer);
    this.resume();
  }

  private resume(): void {
    const { resumeAt, session } = this;
    if (!resumeAt) return;
    this.resumeAt = undefined;
    const buffer = this.files.find(({ file }) => file === resumeAt.file);
    this.selected.rules ??= buffer && {
      at: buffer.at(Math.min(resumeAt.from, buffer.doc.length)),
      origin: session.places,
    };
    session.changed.emit();
  }
}

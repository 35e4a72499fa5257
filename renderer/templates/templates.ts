import type { Template } from "../../main/authoring/templates/template.js";
import { folderOf, isUntitled } from "../state/names.js";
import type { Session } from "../state/session.js";
import { foreignAttribute, TEMPLATE } from "./foreign.js";

/** The templates within reach of the rules in front. They follow the disk, and the edits that are not saved. */
class Templates {
  /** Until the first answer there is none. */
  all?: readonly Template[];
  private subject = "";
  private latest = 0;

  constructor(private readonly session: Session) {
    session.changed.listen(() => this.follow());
  }

  private follow(): void {
    const { rules, folder, buffers } = this.session;
    const file = rules.main?.file;
    const start = file === undefined || isUntitled(file) ? folder.root : folderOf(file);
    const drafts = buffers.all().filter((buffer) => /[\\/]schemas[\\/][^\\/]+\.json$/i.test(buffer.file));
    const subject = JSON.stringify([folder.root, start, drafts.map(({ version }) => version)]);
    if (subject === this.subject) return;
    this.subject = subject;
    // If the host has gone, the window says so by itself.
    this.load(folder.root, start).catch(() => {});
  }

  private async load(root: string, start: string): Promise<void> {
    const { host, buffers, changed } = this.session;
    const run = ++this.latest;
    buffers.sync();
    const all = await host.templates(root, start);
    if (run !== this.latest) return;
    this.all = all;
    changed.emit();
    if ((await host.templatesChange()) && run === this.latest) await this.load(root, start);
  }
}

const known = new WeakMap<Session["changed"], Templates>();

export function templatesOf(session: Session): readonly Template[] | undefined {
  const templates = known.get(session.changed) ?? new Templates(session);
  known.set(session.changed, templates);
  return templates.all;
}

/** What the document remembers, whether or not there is such a file. */
export const templateName = ({ rules }: Session): string => foreignAttribute(rules.tree.root, TEMPLATE)?.text ?? "";

export function templateOf(session: Session): Template | undefined {
  const wanted = templateName(session);
  return templatesOf(session)?.find(({ name }) => name === wanted);
}

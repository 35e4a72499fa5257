import type { FolderListing } from "../../preload/api.js";
import { folderOf, pathIn } from "./names.js";
import { NEW_RULES } from "./opening.js";
import type { Session } from "./session.js";

export type FolderRow = FolderListing["entries"][number] & {
  readonly depth: number;
  readonly expanded?: boolean;
  /** Why an opened folder cannot be listed. */
  readonly error?: string;
};

/** The workspace's folder, as a tree that follows the disk. */
export class Folder {
  rows: readonly FolderRow[] = [];
  error?: string;
  selected?: string;
  private readonly expanded = new Set<string>();
  private latest = 0;

  constructor(
    private readonly session: Session,
    public root: string,
  ) {}

  /** Where a new file goes: the selected folder, or that of the selected file. */
  get target(): string {
    const row = this.rows.find(({ path }) => path === this.selected);
    return !row ? this.root : row.isFolder ? row.path : folderOf(row.path);
  }

  async choose(): Promise<void> {
    const root = await this.session.prompts.chooseFolder(this.root);
    if (root === undefined) return;
    this.root = root;
    this.selected = undefined;
    this.expanded.clear();
    this.follow();
  }

  select(path: string): void {
    this.selected = path;
    this.session.changed.emit();
  }

  toggle(path: string): void {
    if (!this.expanded.delete(path)) this.expanded.add(path);
    this.follow();
  }

  /** Lists the open folders now, and again whenever they change. */
  follow(): void {
    const run = ++this.latest;
    // The watch starts before the listing, so that no change falls between them.
    this.session.host.folderChange([this.root, ...this.expanded]).then(
      () => run === this.latest && this.follow(),
      // The host has gone, which the window says by itself.
      () => {},
    );
    void this.list(run);
  }

  /** Creates a rule file in `folder` and opens it. If it cannot, it gives the reason. */
  async createRules(folder: string, typed: string, text = NEW_RULES): Promise<string | undefined> {
    const { host, buffers, opening } = this.session;
    const stem = typed.trim().replace(/\.sch$/i, "");
    if (stem === "" || stem.startsWith(".")) return "Type a name that does not start with a dot.";
    if (/[\\/:*?"<>|\p{Cc}]/u.test(stem)) return 'A file name cannot contain \\ / : * ? " < > or |.';
    const file = pathIn(folder, `${stem}.sch`);
    const taken = `${stem}.sch already exists. Choose another name.`;
    if (buffers.get(file) || (await host.list(folder)).entries.some(({ path }) => path === file)) return taken;
    const title = stem.replaceAll("&", "&amp;");
    const result = await host.save({ file, text: text.replace("<title>New rules", () => `<title>${title}`) });
    if (result.status !== "saved") return result.status === "failed" ? result.reason : taken;
    if (folder !== this.root) this.expanded.add(folder);
    this.selected = file;
    this.follow();
    await opening.open([file], "rules");
    return undefined;
  }

  private async list(run: number): Promise<void> {
    const listing = await this.session.host.list(this.root);
    const rows = await this.rowsOf(listing, 0);
    if (run !== this.latest) return;
    this.rows = rows;
    this.error = listing.error;
    this.session.changed.emit();
  }

  private async rowsOf({ entries }: FolderListing, depth: number): Promise<FolderRow[]> {
    const groups = entries.map(async (entry): Promise<FolderRow[]> => {
      if (!entry.isFolder) return [{ ...entry, depth }];
      if (!this.expanded.has(entry.path)) return [{ ...entry, depth, expanded: false }];
      const listing = await this.session.host.list(entry.path);
      return [{ ...entry, depth, expanded: true, error: listing.error }, ...(await this.rowsOf(listing, depth + 1))];
    });
    return (await Promise.all(groups)).flat();
  }
}

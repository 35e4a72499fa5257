import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { Api, FilePurpose, FolderListing } from "../../preload/api.js";
import { FILE_KINDS } from "../../preload/file-kinds.js";
import { folderOf, nameOf, pathIn } from "../state/names.js";
import type { Prompts } from "../state/session.js";
import { memo } from "../state/signal.js";
import { ask, showDialog } from "../widgets/dialog.js";
import { list } from "../widgets/list.js";
import { banner, icon, iconButton, textButton, valueOf } from "../widgets/parts.js";
import { Widget } from "../widgets/view.js";
import { compare } from "./comparison.js";

type FolderEntry = FolderListing["entries"][number];

const isUsual = (name: string, purpose: FilePurpose): boolean =>
  FILE_KINDS[purpose].extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`));

/** Browses folders for a file to open or to write. A whole path can be typed as well. */
@customElement("rw-file-dialog")
export class FileDialog extends Widget {
  @property({ attribute: false }) api!: Pick<Api, "list">;
  @property({ attribute: false }) finish!: (file?: string) => void;
  @property() purpose: FilePurpose = "rules";
  @property() verb = "";
  @property() folder = "";
  @property() name = "";
  @state() private listing?: FolderListing;
  @state() private chosen?: FolderEntry;
  @state() private everything = false;

  private readonly entriesOf = memo((listing: FolderListing | undefined, everything: boolean) =>
    (listing?.entries ?? []).filter(
      ({ name, isFolder }) => everything || (!name.startsWith(".") && (isFolder || isUsual(name, this.purpose))),
    ),
  );

  protected override firstUpdated(): void {
    void this.browse(this.folder);
    const input = this.querySelector<HTMLInputElement>("input[type=text]");
    input?.focus();
    input?.select();
  }

  private async browse(folder: string): Promise<void> {
    this.listing = await this.api.list(folder);
    this.folder = this.listing.folder;
    this.chosen = undefined;
  }

  private async submit(event: Event): Promise<void> {
    event.preventDefault();
    const name = this.name.trim();
    if (this.purpose === "folder") return this.submitFolder(name);
    if (this.chosen?.isFolder) return this.browse(this.chosen.path);
    if (!name) return;
    const path = pathIn(this.folder, name);
    if ((await this.api.list(path)).error !== undefined) return this.finish(path);
    this.name = "";
    await this.browse(path);
  }

  /** The folder that is typed, else the one that is selected, else the one that shows. */
  private async submitFolder(name: string): Promise<void> {
    await this.browse(this.chosen?.path ?? pathIn(this.folder, name));
    if (this.listing?.error === undefined) this.finish(this.folder);
    this.name = "";
  }

  protected override render(): TemplateResult {
    const { listing, chosen } = this;
    const rows = this.entriesOf(listing, this.everything);
    const parent = listing?.parent;
    const forFolder = this.purpose === "folder";
    const entries = list<FolderEntry>({
      label: "Folder contents",
      rows,
      selected: chosen ? rows.indexOf(chosen) : -1,
      revealed: chosen,
      select: (entry) => {
        this.chosen = entry;
        if (!entry.isFolder) this.name = entry.name;
      },
      activate: ({ isFolder, path }) => (isFolder ? void this.browse(path) : this.finish(path)),
      draw: ({ isFolder, name }) =>
        html`${isFolder ? icon("folder", "accent") : icon("file", "quiet")}<span class="line">${name}</span>`,
    });
    const typed = (event: Event): void => {
      this.name = valueOf(event);
      this.chosen = undefined;
    };
    return html`<form @submit=${(event: Event) => this.submit(event)}>
      <div class="location">
        ${iconButton({ label: "Parent Folder", icon: "arrow-up", enabled: !!parent, run: () => parent && this.browse(parent) })}
        <span class="line" title=${this.folder}>${this.folder}</span>
      </div>
      <div class="entries">
        ${listing?.error ? banner("error", listing.error) : rows.length > 0 ? entries : nothing}
      </div>
      <label
        >${forFolder ? "Folder name" : "File name"}<input
          type="text"
          spellcheck="false"
          .value=${live(this.name)}
          @input=${typed}
      /></label>
      <footer>
        <label class="inline apart" ?hidden=${forFolder}
          ><input type="checkbox" @change=${() => (this.everything = !this.everything)} />Show all files</label
        >
        ${textButton({ label: "Cancel", run: () => this.finish() })}
        <button class="button primary">${chosen?.isFolder ? "Open" : this.verb}</button>
      </footer>
    </form>`;
  }
}

/** The host's own file dialogs if it has any, and the window's otherwise. */
export function promptsFor(api: Api, native: boolean): Prompts {
  const browse = (verb: string, purpose: FilePurpose, folder: string, name = ""): Promise<string | undefined> =>
    showDialog<string>(
      `${verb} ${FILE_KINDS[purpose].noun}`,
      (finish) =>
        html`<rw-file-dialog
          .api=${api}
          .finish=${finish}
          .purpose=${purpose}
          .verb=${verb}
          .folder=${folder}
          .name=${name}
        ></rw-file-dialog>`,
    );
  return {
    ask,
    compare,
    async chooseFiles(purpose, folder) {
      if (native) return api.chooseFiles(purpose, folder);
      const file = await browse("Open", purpose, folder);
      return file === undefined ? [] : [file];
    },
    chooseFolder: async (start) =>
      native ? (await api.chooseFiles("folder", start)).at(0) : browse("Open", "folder", start),
    async chooseTarget(purpose, suggestion) {
      if (native) return api.chooseTarget(purpose, suggestion);
      return (await browse("Save", purpose, folderOf(suggestion), nameOf(suggestion))) ?? null;
    },
  };
}

/** The manual, which scripts/manual.js makes from the README and docs/. */
import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { showDialog } from "../widgets/dialog.js";
import { iconButton, searchBox } from "../widgets/parts.js";
import { Widget } from "../widgets/view.js";

interface Source {
  readonly file: string;
  readonly title: string;
  readonly group: string;
  readonly html: string;
}

interface Page extends Source {
  readonly content: HTMLElement;
  /** In lower case. */
  readonly text: string;
}

interface Place {
  readonly file: string;
  top: number;
}

/** Where the reader has been. It outlives the dialog, so that they can try a step and come back to it. */
const trail: Place[] = [{ file: "README.md", top: 0 }];
const here = (): Place => trail[trail.length - 1];

function pageOf(source: Source, native: boolean): Page {
  const content = document.createElement("div");
  content.innerHTML = source.html;
  // The desktop app opens no web page, so it gives the address to copy.
  if (native)
    for (const link of content.querySelectorAll<HTMLAnchorElement>("a[target]"))
      link.replaceWith(...link.childNodes, ` (${link.href})`);
  return { ...source, content, text: content.textContent.toLowerCase() };
}

@customElement("rw-manual")
export class Manual extends Widget {
  @property({ attribute: false }) pages!: readonly Page[];
  @property({ attribute: false }) finish!: () => void;
  @state() private search = "";
  @query("article") private article!: HTMLElement;

  protected override firstUpdated(): void {
    void this.show();
  }

  private async show(anchor = ""): Promise<void> {
    const { top } = here();
    this.requestUpdate();
    await this.updateComplete;
    const { article } = this;
    article.focus();
    // An image takes its room only once it is there.
    await Promise.allSettled([...article.querySelectorAll("img")].map((image) => image.decode()));
    article.scrollTop = top;
    article.querySelector(`[data-anchor="${CSS.escape(anchor)}"]`)?.scrollIntoView();
    this.querySelector("[aria-current=page]")?.scrollIntoView({ block: "nearest" });
  }

  private follow(event: MouseEvent): void {
    const href = (event.target as Element).closest("a")?.getAttribute("href");
    if (!href?.startsWith("#/")) return;
    event.preventDefault();
    const [file, anchor] = href.slice(2).split("#");
    trail.push({ file, top: 0 });
    void this.show(anchor);
  }

  private back(): Promise<void> {
    trail.pop();
    return this.show();
  }

  private contents(): TemplateResult[] | TemplateResult {
    const words = this.search.toLowerCase().split(/\s+/);
    const found = this.pages.filter(({ text }) => words.every((word) => text.includes(word)));
    if (found.length === 0) return html`<p class="quiet">No page has those words.</p>`;
    return found.map(
      ({ file, title, group }, at) =>
        html`${group && group !== found[at - 1]?.group ? html`<h3>${group}</h3>` : nothing}
          <a href="#/${file}" aria-current=${file === here().file ? "page" : "false"}>${title}</a>`,
    );
  }

  protected override render(): TemplateResult {
    const page = this.pages.find(({ file }) => file === here().file);
    return html`<div class="tools">
        ${iconButton({ label: "Back", icon: "arrow-left", enabled: trail.length > 1, run: () => this.back() })}
        ${iconButton({ label: "Close", icon: "close", run: () => this.finish() })}
      </div>
      ${searchBox("Search the manual", this.search, (text) => (this.search = text))}
      <nav aria-label="Pages" @click=${(event: MouseEvent) => this.follow(event)}>${this.contents()}</nav>
      <article
        tabindex="0"
        aria-label=${page?.title ?? nothing}
        @click=${(event: MouseEvent) => this.follow(event)}
        @scroll=${() => (here().top = this.article.scrollTop)}
      >
        ${page?.content}
      </article>`;
  }
}

/** Opens the page `file`, or else the place where the reader left off. */
export async function showManual(native: boolean, file?: string): Promise<void> {
  const address = new URL("manual/pages.js", document.baseURI).href;
  const { default: sources } = (await import(address)) as { default: Source[] };
  if (document.querySelector("rw-manual")) return;
  if (file && file !== here().file) trail.push({ file, top: 0 });
  const pages = sources.map((source) => pageOf(source, native));
  await showDialog("Manual", (finish) => html`<rw-manual .pages=${pages} .finish=${finish}></rw-manual>`);
}

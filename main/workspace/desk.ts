import { existsSync } from "node:fs";
import { mkdtemp, readFile } from "node:fs/promises";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { Settings, Startup } from "../../preload/api.js";
import { inTurn, readBytes } from "./disk.js";
import { isFolder, listFolder } from "./folders.js";
import { isRules, likeliestFormOf } from "./form.js";
import { copySamples, type Samples } from "./samples.js";
import { SettingsStore, type StoredSettings } from "./settings.js";

/** What the editor was started with, as absolute paths. */
export interface Launch {
  /** Rules, messages or a folder: their content tells which. */
  readonly paths: readonly string[];
  readonly messages: readonly string[];
}

type Layout = Pick<Startup, "rules" | "messages"> & { readonly folder?: string };

/** What the command line names. */
export interface Named extends Layout {
  /** What to show if there is no earlier work to go on with. */
  readonly otherwise: Pick<Startup, "rules" | "messages" | "folder">;
}

const forWindow = ({ theme, recent, layout }: StoredSettings): Settings => ({ theme, recent, layout });

async function holdsRules(file: string): Promise<boolean> {
  if (/\.sch$/i.test(file)) return true;
  try {
    return isRules(likeliestFormOf(await readBytes(file), file).text);
  } catch {
    return false;
  }
}

async function sortOut(launch: Launch): Promise<Layout> {
  const messages: string[] = [];
  let rules: string | undefined;
  let folder: string | undefined;
  for (const path of launch.paths) {
    if (await isFolder(path)) folder ??= path;
    else if (await holdsRules(path)) rules ??= path;
    else messages.push(path);
  }
  return { rules, folder, messages: [...messages, ...launch.messages] };
}

const firstRulesIn = async (folder: string): Promise<string | undefined> =>
  (await listFolder(folder)).entries.find((entry) => !entry.isFolder && /\.sch$/i.test(entry.name))?.path;

/** What outlasts a page: the settings, the samples, and which files to show when the page loads or loads again. */
export class Desk {
  readonly #settings: SettingsStore;
  readonly #inTurn = inTurn();
  #copies: string;
  #layout: Layout | undefined;
  #named: Layout | undefined;

  /** `root` is the installed package. `launch` is asked when the first page starts. */
  constructor(
    readonly root: string,
    readonly home: string,
    private readonly launch: () => Launch,
  ) {
    this.#settings = new SettingsStore(home);
    this.#copies = join(home, "samples");
  }

  async start(native: boolean): Promise<Startup> {
    const launch = this.launch();
    const stored = await this.#settings.read();
    this.#layout ??= await this.#firstLayout(launch, stored);
    const { rules, messages, folder = rules === undefined ? homedir() : dirname(rules) } = this.#layout;
    const { version } = JSON.parse(await readFile(join(this.root, "package.json"), "utf8")) as { version: string };
    const platform = process.platform === "darwin" ? "mac" : process.platform === "win32" ? "windows" : "linux";
    return { platform, native, version, rules, messages, folder, settings: forWindow(stored) };
  }

  /** Only the first page is told of the command line. A page that loads again goes on where it was. */
  async takeNamed(): Promise<Named> {
    const { rules, messages, folder } = await this.start(false);
    const named = this.#named ?? { messages: [] };
    this.#named = undefined;
    return { ...named, otherwise: { rules, messages, folder } };
  }

  async theme(): Promise<Settings["theme"]> {
    return (await this.#settings.read()).theme;
  }

  async updateSettings(changes: Partial<Settings>): Promise<Settings> {
    const rules = changes.recent?.[0];
    if (this.#layout && rules !== undefined && rules !== this.#layout.rules) {
      this.#layout = { rules, messages: this.#layout.messages };
    }
    return forWindow(await this.#settings.update(changes));
  }

  /** Notes the messages that a window has open. */
  async remember(messages: readonly string[]): Promise<void> {
    this.#layout &&= { ...this.#layout, messages };
    await this.#settings.update({ messages });
  }

  /** Waits until the settings are written. */
  async settled(): Promise<void> {
    await this.#settings.read();
  }

  samples(): Promise<Samples> {
    const copy = (): Promise<Samples> => copySamples(join(this.root, "samples"), this.#copies);
    return this.#inTurn(() =>
      copy().catch(async () => {
        // The home folder may be read-only.
        this.#copies = await mkdtemp(join(tmpdir(), "rulewright-samples-"));
        return copy();
      }),
    );
  }

  async #firstLayout(launch: Launch, stored: StoredSettings): Promise<Layout> {
    const named = (this.#named = await sortOut(launch));
    if (named.rules !== undefined) return named;
    if (named.folder !== undefined) return { ...named, rules: await firstRulesIn(named.folder) };
    const or = (others: readonly string[]): readonly string[] => (named.messages.length > 0 ? named.messages : others);
    const rules = stored.recent.find((file) => existsSync(file));
    if (rules !== undefined) return { rules, messages: or(stored.messages.filter((file) => existsSync(file))) };
    const [sample] = await this.samples();
    return { rules: sample.rules, messages: or(sample.messages.slice(0, 1)) };
  }
}

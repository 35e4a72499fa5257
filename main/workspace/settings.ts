import { mkdir, readFile, rename } from "node:fs/promises";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { z } from "zod";
import type { Settings } from "../../preload/api.js";
import { inTurn, writeAtomically } from "./disk.js";

export interface StoredSettings extends Settings {
  /** The messages that were open last. */
  readonly messages: readonly string[];
}

const VERSION = 1;
const DEFAULTS: StoredSettings = { theme: "system", recent: [], layout: {}, messages: [] };

export const settingsSchema = z.object({
  theme: z.enum(["system", "light", "dark"]),
  recent: z.array(z.string()),
  layout: z.record(z.string(), z.union([z.number(), z.string(), z.boolean()])),
});
const fileSchema = settingsSchema.extend({ version: z.number(), messages: z.array(z.string()) });

/** The folder of the settings and of the copies of the samples. */
export function homeFolder(env: NodeJS.ProcessEnv = process.env): string {
  if (env.RULEWRIGHT_HOME) return resolve(env.RULEWRIGHT_HOME);
  if (process.platform === "win32") return join(env.APPDATA || join(homedir(), "AppData/Roaming"), "Rulewright");
  if (process.platform === "darwin") return join(homedir(), "Library/Application Support/Rulewright");
  return join(env.XDG_CONFIG_HOME || join(homedir(), ".config"), "rulewright");
}

/** Settings never stop the editor: where they cannot be read or written, they last for this run only. */
export class SettingsStore {
  readonly #file: string;
  readonly #inTurn = inTurn();
  #unwritten: Partial<StoredSettings> = {};

  constructor(private readonly home: string) {
    this.#file = join(home, "settings.json");
  }

  read(): Promise<StoredSettings> {
    return this.#inTurn(async () => ({ ...(await this.#load()).settings, ...this.#unwritten }));
  }

  /** Starts from the file each time, since another Rulewright may have written it. */
  update(changes: Partial<StoredSettings>): Promise<StoredSettings> {
    return this.#inTurn(async () => {
      const given = Object.entries(changes).filter(([, value]) => value !== undefined);
      this.#unwritten = { ...this.#unwritten, ...Object.fromEntries(given) };
      const { settings: old, state } = await this.#load();
      const settings = { ...old, ...this.#unwritten };
      if (state === "newer") return settings;
      try {
        await mkdir(this.home, { recursive: true });
        if (state === "damaged") await rename(this.#file, `${this.#file}.damaged`);
        await writeAtomically(this.#file, `${JSON.stringify({ version: VERSION, ...settings }, null, 2)}\n`);
        this.#unwritten = {};
      } catch {
        // The next update tries again.
      }
      return settings;
    });
  }

  async #load(): Promise<{ settings: StoredSettings; state?: "damaged" | "newer" }> {
    const text = await readFile(this.#file, "utf8").catch(() => undefined);
    if (text === undefined) return { settings: DEFAULTS };
    try {
      const json: unknown = JSON.parse(text.trimStart());
      if (fileSchema.pick({ version: true }).parse(json).version > VERSION)
        return { settings: DEFAULTS, state: "newer" };
      const { version: _, ...settings } = fileSchema.partial().parse(json);
      return { settings: { ...DEFAULTS, ...settings } };
    } catch {
      return { settings: DEFAULTS, state: "damaged" };
    }
  }
}

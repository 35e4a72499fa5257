import type { Api, Settings } from "../../preload/api.js";
import type { Signal } from "./signal.js";

const MOST_RECENT = 10;

/** The user's settings. A change shows at once, and the host stores it. */
export class Preferences {
  constructor(
    private readonly api: Pick<Api, "updateSettings">,
    public settings: Settings,
    private readonly changed: Signal,
  ) {}

  update(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
    void this.api.updateSettings(changes);
    this.changed.emit();
  }

  addRecent(file: string): void {
    this.update({ recent: [file, ...this.settings.recent.filter((other) => other !== file)].slice(0, MOST_RECENT) });
  }

  /** A stored choice, or the first of `choices` if none of them is stored. */
  choice<T extends string>(key: string, choices: readonly T[]): T {
    return choices.find((choice) => choice === this.settings.layout[key]) ?? choices[0];
  }

  get(key: string): unknown {
    return this.settings.layout[key];
  }

  set(key: string, value: number | string | boolean): void {
    if (this.get(key) !== value) this.update({ layout: { ...this.settings.layout, [key]: value } });
  }
}

import type { Preferences } from "../state/preferences.js";

const KEY = "calculator.memory";
const VERSION = 1;
const MOST_RECENT = 50;

interface Lists {
  readonly favourites: readonly string[];
  /** The latest first. */
  readonly recent: readonly string[];
}

const texts = (value: unknown): string[] =>
  Array.isArray(value) ? value.filter((each) => typeof each === "string") : [];

const without = (list: readonly string[], expression: string): string[] => list.filter((each) => each !== expression);

function parse(stored: unknown): Readonly<Record<string, unknown>> {
  try {
    return { ...(JSON.parse(String(stored)) as object) };
  } catch {
    return {};
  }
}

/** The calculator's history and favourites, which are kept with the settings. */
export class Memory {
  constructor(private readonly preferences: Pick<Preferences, "get" | "set">) {}

  get lists(): Lists {
    const { favourites, recent } = parse(this.preferences.get(KEY));
    return { favourites: texts(favourites), recent: texts(recent) };
  }

  isFavourite(expression: string): boolean {
    return this.lists.favourites.includes(expression.trim());
  }

  remember(typed: string): void {
    const expression = typed.trim();
    if (expression)
      this.store({ recent: [expression, ...without(this.lists.recent, expression)].slice(0, MOST_RECENT) });
  }

  /** One that is no longer a favourite stays in the history, so that a slip loses nothing. */
  toggleFavourite(typed: string): void {
    const expression = typed.trim();
    const { favourites } = this.lists;
    if (!favourites.includes(expression)) return this.store({ favourites: [...favourites, expression] });
    this.store({ favourites: without(favourites, expression) });
    this.remember(expression);
  }

  forget(expression: string): void {
    const { favourites, recent } = this.lists;
    this.store({ favourites: without(favourites, expression), recent: without(recent, expression) });
  }

  clearHistory(): void {
    this.store({ recent: [] });
  }

  /** What a later version of the editor wrote is left as it is. */
  private store(changes: Partial<Lists>): void {
    if (Number(parse(this.preferences.get(KEY)).version) > VERSION) return;
    this.preferences.set(KEY, JSON.stringify({ version: VERSION, ...this.lists, ...changes }));
  }
}

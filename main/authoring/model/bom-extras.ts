/** What the syntax of a `.bom` file cannot say is kept in one structured property of each declaration. */
import { type Place, refuse } from "../../engine/problem.js";
import { didYouMean } from "../../engine/spelling.js";
import type { Properties } from "./model.js";

export const EXTRAS = "rulewright";
export const EXTRAS_VERSION = "1";

/** Reads a structured property, and refuses one of the wrong shape. */
export class Extras {
  private readonly entries: ReadonlyMap<string, string | Properties>;

  constructor(
    readonly properties: Properties,
    private readonly place: Place,
  ) {
    this.entries = new Map(Object.entries(properties));
  }

  /** Parts a declaration's own properties from the extras, which may have only the `known` entries. */
  static split(all: Properties, place: Place, known: readonly string[]): [Properties, Extras] {
    const { [EXTRAS]: _, ...own } = all;
    return [own, (new Extras(all, place).group(EXTRAS) ?? new Extras({}, place)).limitedTo(known)];
  }

  get names(): string[] {
    return [...this.entries.keys()];
  }

  refuse(text: string): never {
    return refuse(this.place, "bad-bom", `In the property "${EXTRAS}" of this declaration, ${text}`);
  }

  limitedTo(known: readonly string[]): this {
    const unknown = this.names.find((name) => !known.includes(name));
    if (unknown === undefined) return this;
    return this.refuse(`"${unknown}" means nothing.${didYouMean(unknown, known) || ` Use ${known.join(", ")}.`}`);
  }

  text(name: string): string | undefined {
    const value = this.entries.get(name);
    return typeof value === "object" ? this.refuse(`"${name}" must be a string.`) : value;
  }

  needed(name: string): string {
    return this.text(name) ?? this.refuse(`"${name}" is missing. Add it.`);
  }

  oneOf<T extends string>(name: string, choices: readonly T[]): T | undefined {
    const value = this.text(name);
    if (value === undefined) return undefined;
    return (
      choices.find((choice) => choice === value) ?? this.refuse(`"${name}" must be one of: ${choices.join(", ")}.`)
    );
  }

  group(name: string): Extras | undefined {
    const value = this.entries.get(name);
    if (typeof value === "string") this.refuse(`"${name}" must be a list in braces.`);
    return value && new Extras(value, this.place);
  }

  texts(): string[] {
    return this.names.map((name) => this.needed(name));
  }

  groups(): Extras[] {
    return this.names.flatMap((name) => this.group(name) ?? []);
  }
}

/** Something that can be picked. */
export interface Choice {
  readonly name: string;
  /** Searched too, but a match in the name comes first. */
  readonly text: string;
}

export const wordsOf = (query: string): string[] => query.toLowerCase().split(/\s+/).filter(Boolean);

const squeezed = (text: string): string => text.replace(/[^\p{L}\p{N}]+/gu, "");

/** Gives a search over the choices, best first and otherwise in their own order. */
export function searcher<C extends Choice>(choices: readonly C[]): (query: string) => C[] {
  const entries = choices.map((choice) => {
    const name = choice.name.toLowerCase();
    const initials = name.split(/[^\p{L}\p{N}]+/u).reduce((letters, word) => letters + word.charAt(0), "");
    return { choice, name, initials, bare: squeezed(name), all: `${name} ${choice.text.toLowerCase()}` };
  });
  return (query) => {
    const words = wordsOf(query);
    const phrase = words.join(" ");
    const letters = squeezed(phrase);
    // `brco10` finds BR-CO-10, and `vf` Validate Folder.
    const loose = letters !== "";
    const tests: ((entry: (typeof entries)[number]) => boolean)[] = [
      ({ name }) => loose && name === phrase,
      ({ bare }) => loose && bare === letters,
      ({ name }) => name.startsWith(phrase),
      ({ name }) => words.every((word) => name.includes(word)),
      ({ bare, initials }) => loose && (bare.startsWith(letters) || initials.startsWith(letters)),
      ({ all }) => all.includes(phrase),
      ({ all }) => words.every((word) => all.includes(word)),
    ];
    const ranks = tests.map((): C[] => []);
    for (const entry of entries) ranks[tests.findIndex((test) => test(entry))]?.push(entry.choice);
    return ranks.flat();
  };
}

/** Cuts a text so that the parts at odd positions are the query's words. */
export function splitAtWords(text: string, query: string): string[] {
  const words = wordsOf(query).sort((a, b) => b.length - a.length);
  const pattern = words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|");
  return pattern === "" ? [text] : text.split(new RegExp(`(${pattern})`, "i"));
}

export const UNTITLED = "untitled:";

export const isUntitled = (file: string): boolean => file.startsWith(UNTITLED);

const lastSeparator = (file: string): number => Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\"));

export const nameOf = (file: string): string =>
  isUntitled(file) ? file.slice(UNTITLED.length) : file.slice(lastSeparator(file) + 1);

export function folderOf(file: string): string {
  const folder = file.slice(0, lastSeparator(file) + 1);
  return /^([a-z]:)?[/\\]$/i.test(folder) ? folder : folder.slice(0, -1);
}

/** `name` within `folder`, unless it is an absolute path already. */
export function pathIn(folder: string, name: string): string {
  if (/^([a-z]:)?[/\\]/i.test(name)) return name;
  const separator = folder.startsWith("/") ? "/" : "\\";
  return folder.endsWith(separator) ? folder + name : folder + separator + name;
}

const FIGURES = new Intl.NumberFormat("en");

export const figure = (count: number): string => (count < 1000 ? String(count) : FIGURES.format(count));

export const counted = (count: number, noun: string): string => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;

export const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();

/** A test for texts that hold every word of `query`, in any case. */
export function matcher(query: string): (text: string) => boolean {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return (text) => {
    const lower = text.toLowerCase();
    return words.every((word) => lower.includes(word));
  };
}

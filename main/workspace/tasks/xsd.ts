import type { XsdResult } from "../../../preload/features/xsd.js";
import type { Problem } from "../../engine/problem.js";
import type { Xsd } from "../../library/xsd.js";
import type { Texts } from "../engine-texts.js";
import { orElse, type Workbench } from "./workbench.js";

export interface XsdTasks {
  /** `files` are those that the XSD was read from, or should have been. */
  validateXsd(xsd: string, message: string): Promise<XsdResult & { readonly files: readonly string[] }>;
}

interface Compiled {
  readonly file: string;
  readonly used: ReadonlyMap<string, string | Uint8Array | undefined>;
  readonly xsd?: Xsd;
  readonly problems: readonly Problem[];
}

const latest = new WeakMap<Texts, Compiled>();

function peek(texts: Texts, file: string): string | Uint8Array | undefined {
  try {
    return texts.content(file);
  } catch {
    return undefined;
  }
}

/** Keeps the latest XSD for as long as every file that it has read, or failed to read, is the same. */
export async function compileXsd(texts: Texts, file: string): Promise<Compiled> {
  const library = await import("../../library/xsd.js");
  const known = latest.get(texts);
  if (known?.file === file && [...known.used].every(([part, content]) => peek(texts, part) === content)) return known;
  latest.delete(texts);
  known?.xsd?.dispose();
  const used = new Map<string, string | Uint8Array | undefined>();
  const read = (part: string): string | Uint8Array => {
    used.set(part, peek(texts, part));
    return texts.content(part);
  };
  const compiled = orElse(
    (): Compiled => ({ file, used, xsd: new library.Xsd(file, read), problems: [] }),
    (problems): Compiled => ({ file, used, problems }),
  );
  latest.set(texts, compiled);
  return compiled;
}

export const xsdTasks = ({ texts }: Workbench): XsdTasks => ({
  async validateXsd(file, message) {
    const { xsd, problems, used } = await compileXsd(texts, file);
    const verdict = orElse(
      () => xsd?.check(texts.message(message)),
      () => undefined,
    );
    return { findings: verdict?.findings ?? [], problems: verdict?.warnings ?? problems, files: [...used.keys()] };
  },
});

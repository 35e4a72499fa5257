import { basename } from "node:path";
import type { XsdResult } from "../../../preload/features/xsd.js";
import type { Problem } from "../../engine/problem.js";
import type { Xsd } from "../../library/xsd.js";
import type { Texts } from "../engine-texts.js";
import { orElse, Spent, type Workbench } from "./workbench.js";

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

function peek(texts: Texts, file: string): string | Uint8Array | undefined {
  try {
    return texts.content(file);
  } catch {
    return undefined;
  }
}

const latest = new WeakMap<object, Compiled>();

/**
 * Keeps each owner's latest XSD for as long as every file that it has read, or failed to read, is the same.
 * A run that lasts several turns is an owner, so that no other task disposes of its XSD.
 */
export async function compileXsd(texts: Texts, file: string, owner: object = texts): Promise<Compiled> {
  const library = await import("../../library/xsd.js");
  if (library.isSpent()) throw new Spent();
  const known = latest.get(owner);
  if (known?.file === file && [...known.used].every(([part, content]) => peek(texts, part) === content)) return known;
  latest.delete(owner);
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
  latest.set(owner, compiled);
  return compiled;
}

/** Why an XSD that was asked for stops a run. */
export function xsdRefusal([{ file, line, text }]: readonly Problem[]): { readonly refused: string } {
  return { refused: `The XSD cannot be used. ${basename(file)}:${line}: ${text}` };
}

export const xsdTasks = ({ texts, monitor }: Workbench): XsdTasks => ({
  async validateXsd(file, message) {
    const { xsd, problems, used } = await compileXsd(texts, file);
    const root = orElse(
      () => texts.message(message),
      () => undefined,
    );
    monitor.start();
    const verdict = orElse(
      () => root && xsd?.check(root),
      (warnings) => ({ findings: [], warnings }),
    );
    return { findings: verdict?.findings ?? [], problems: verdict?.warnings ?? problems, files: [...used.keys()] };
  },
});

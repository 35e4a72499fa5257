import { type Compilation, RulesCompiler } from "../engine/schematron/compile.js";
import { loadXQuery } from "../library/xquery.js";
import type { Texts } from "./engine-texts.js";

type Content = string | Uint8Array | undefined;

/** Keeps the latest compilation for as long as every file that it has read, or failed to read, is the same. */
export class Rules {
  private readonly compiler = new RulesCompiler((file) => this.read(file), { loadXQuery });
  private latest: { readonly file: string; readonly compilation: Compilation } | undefined = undefined;
  /** It goes on filling after the compilation, as runs open code lists, which the program then keeps. */
  private readonly used = new Map<string, Content>();

  constructor(private readonly texts: Texts) {}

  compile(file: string): Compilation {
    if (this.latest?.file !== file || [...this.used].some(([other, content]) => this.peek(other) !== content)) {
      this.latest = undefined;
      this.used.clear();
      this.latest = { file, compilation: this.compiler.compile(file) };
    }
    return this.latest.compilation;
  }

  private read(file: string): string | Uint8Array {
    if (!this.used.has(file)) this.used.set(file, this.peek(file));
    return this.texts.content(file);
  }

  private peek(file: string): Content {
    try {
      return this.texts.content(file);
    } catch {
      return undefined;
    }
  }
}

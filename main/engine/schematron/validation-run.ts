import { type Files, Unavailable } from "../files.js";
import { ProblemError } from "../problem.js";
import type { XNode } from "../tree/node.js";
import { type Resources, Run } from "../xpath/context.js";
import { fail } from "../xpath/error.js";
import type { Item, Sequence } from "../xpath/values/item.js";
import type { Phase } from "./schema.js";

/** A run of the rules over one message, with what their variables need to know. */
export class ValidationRun extends Run {
  phase: Phase | undefined = undefined;
  /** The focus of the rule that is firing, and the values of its variables so far. */
  item: Item | undefined = undefined;
  position = 1;
  size = 1;
  values: (Sequence | undefined)[] = [];

  constructor(
    readonly message: XNode | undefined,
    lookUps: LookUpFiles,
  ) {
    const documents = new Map<string | undefined, XNode | undefined>([[message?.tree.documentUri, message]]);
    super({
      text: (uri, encoding) => lookUps.text(uri, encoding),
      document(uri) {
        const root = documents.get(uri) ?? lookUps.document(uri);
        documents.set(uri, root);
        return root;
      },
    });
  }
}

const MOST_KEPT = 64;

/** The files that rules read, such as code lists. Each is read once for many messages. */
export class LookUpFiles implements Resources {
  private readonly documents = new Map<string, XNode>();

  constructor(
    private readonly files: Files,
    private readonly rules: string,
  ) {}

  document(uri: string): XNode {
    const root = this.documents.get(uri) ?? this.attempt("FODC0002", uri, (file) => this.files.xml(file, false));
    // The one that has gone unused for longest makes room, so that memory stays flat if each message names its own.
    this.documents.delete(uri);
    this.documents.set(uri, root);
    if (this.documents.size > MOST_KEPT) this.documents.delete(this.documents.keys().next().value ?? "");
    return root;
  }

  text(uri: string, encoding: string | undefined): string {
    return this.attempt("FOUT1170", uri, (file) => this.files.text(file, encoding));
  }

  private attempt<T>(code: string, uri: string, read: (file: string) => T): T {
    try {
      return read(this.files.locate(uri, this.rules));
    } catch (error) {
      if (error instanceof Unavailable) return fail(code, error.message);
      if (error instanceof ProblemError)
        return fail(code === "FOUT1170" ? "FOUT1190" : code, error.message.replace(": error:", ":"));
      throw error;
    }
  }
}

/** A value that a fix asks the user for. */
export interface Entry {
  readonly name: string;
  readonly title: string;
  readonly paragraphs: readonly string[];
  /** As it is written, such as `xs:date`. */
  readonly type?: string;
  /** The first is the default. Several are suggestions. */
  readonly values: readonly string[];
}

/** A quick fix as it is offered for one finding. */
export interface Offer {
  /** Tells it from the finding's other offers: its id, and with `use-for-each` its position, as in `rename#2`. */
  readonly key: string;
  readonly id: string;
  readonly title: string;
  readonly paragraphs: readonly string[];
  /** From `@role`, else the kind of its changes: `add`, `delete`, `replace`, `stringReplace` or `mix`. */
  readonly role: string;
  readonly isDefault: boolean;
  readonly entries: readonly Entry[];
  /** Why it cannot be used, if its own expressions are at fault. */
  readonly fault?: string;
}

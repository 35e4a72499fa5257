import type { z } from "zod";
import type { HostEvent } from "../../../preload/api.js";
import type { Desk } from "../desk.js";
import type { Engine } from "../engine-client.js";
import type { OpenFiles } from "../open-files.js";

/** What one page's workspace offers to a feature. */
export interface Services {
  readonly desk: Desk;
  readonly engine: Engine;
  readonly files: OpenFiles;
  readonly emit: (event: HostEvent) => void;
  /** False while the page is out of reach, as after a crash of the browser. */
  readonly attended: () => boolean;
  /** Runs when the page has gone. */
  readonly onDispose: (cleanUp: () => Promise<void> | void) => void;
}

/** The shapes that each method's arguments must have. */
export type Shapes<A> = { readonly [M in keyof A]: A[M] extends (...args: infer P) => unknown ? z.ZodType<P> : never };

/** The main process's side of a part of the API. */
export interface Feature<A> {
  readonly shapes: Shapes<A>;
  create(services: Services): A;
}

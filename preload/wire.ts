/** How calls and events travel between the window and either host. */
import type { Api, HostEvent } from "./api.js";

export type Method = keyof Api;

/** A failure travels as a value, since neither IPC nor HTTP carries an `Error` whole. */
export type Reply = { readonly value: unknown } | { readonly error: string };

export const CALL_CHANNEL = "rulewright:call";
export const EVENT_CHANNEL = "rulewright:event";

/** A page numbers its calls from 1, so that the browser host can tell a call that was sent twice. */
export interface Call {
  readonly id: number;
  readonly method: string;
  readonly args: readonly unknown[];
}

export interface Batch {
  readonly calls: readonly Call[];
  /** The number of the last notice that the page has received. */
  readonly received: number;
}

/** What the browser host sends down a page's event stream. */
export type Notice = { readonly id: number; readonly reply: Reply } | { readonly event: HostEvent };

import type { Signal } from "./signal.js";

export interface Notice {
  readonly tone: "info" | "error";
  readonly text: string;
}

const READING_TIME = 4000;
const MOST_SHOWN = 4;

/** Short news for the user. An error stays until it is dismissed. */
export class Notices {
  all: readonly Notice[] = [];

  constructor(private readonly changed: Signal) {}

  show(tone: Notice["tone"], text: string): void {
    const notice = { tone, text };
    this.all = [...this.all.filter((other) => other.text !== text), notice].slice(-MOST_SHOWN);
    if (tone === "info") setTimeout(() => this.dismiss(notice), READING_TIME);
    this.changed.emit();
  }

  dismiss(notice: Notice): void {
    this.all = this.all.filter((other) => other !== notice);
    this.changed.emit();
  }
}

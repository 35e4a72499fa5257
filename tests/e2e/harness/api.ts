/** Uses `window.rulewright` beside the window, for the tests of the hosts themselves. */
import type { Page } from "@playwright/test";
import type { Api, HostEvent } from "../../../preload/api.js";

export const call = <M extends keyof Api>(page: Page, method: M, ...args: Parameters<Api[M]>) =>
  page.evaluate(([name, values]) => globalThis["rulewright"][name](...values), [method, args] as const) as ReturnType<
    Api[M]
  >;

/** Gives a function that returns the events so far. */
export async function listen(page: Page) {
  const events = await page.evaluateHandle(() => {
    const seen: HostEvent[] = [];
    globalThis["rulewright"].onEvent((event) => seen.push(event));
    return seen;
  });
  return () => events.jsonValue();
}

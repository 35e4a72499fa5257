import { BAD_ORDER, expect, ORDER, test } from "./window.js";

test("the text follows a cursor that typing takes or finds out of sight", { tag: "@browser" }, async ({ open }) => {
  const w = await open(ORDER, BAD_ORDER);
  const scroller = w.panel("Input").locator(".cm-scroller");
  const cursor = w.panel("Input").locator(".cm-cursor-primary");
  await w.messageText.fill(`<a>${"\n".repeat(200)}${"x".repeat(30)}`);
  await w.page.keyboard.type("y".repeat(50));
  await expect.poll(() => scroller.evaluate(({ scrollLeft }) => scrollLeft)).toBeGreaterThan(0);
  await expect(cursor).toBeInViewport();

  await scroller.evaluate((element) => element.scrollTo(0, 0));
  await expect(cursor).not.toBeInViewport();
  await w.page.keyboard.type("z");
  await expect(cursor).toBeInViewport();
});

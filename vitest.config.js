import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["tests/**/*.test.ts"], isolate: false, testTimeout: 30_000 },
});

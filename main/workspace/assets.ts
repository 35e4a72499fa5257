/** The window's own files, as both hosts serve them. */
import { readFile } from "node:fs/promises";
import { extname, join, sep } from "node:path";

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "connect-src 'self'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

export const SECURITY_HEADERS: Readonly<Record<string, string>> = {
  "Content-Security-Policy": POLICY.join("; "),
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "same-origin",
  "Cache-Control": "no-store",
};

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".ttf": "font/ttf",
  ".woff2": "font/woff2",
};

export interface Asset {
  readonly body: Uint8Array<ArrayBuffer>;
  readonly headers: Readonly<Record<string, string>>;
}

/** `pathname` is a URL's, still percent-encoded. There is nothing for a path that leads out of the window's folder. */
export async function readAsset(root: string, pathname: string): Promise<Asset | undefined> {
  const folder = join(root, "dist", "renderer");
  try {
    const file = join(folder, pathname === "/" ? "index.html" : decodeURIComponent(pathname));
    const type = TYPES[extname(file)];
    if (!type || !file.startsWith(folder + sep)) return undefined;
    return { body: await readFile(file), headers: { ...SECURITY_HEADERS, "Content-Type": type } };
  } catch {
    return undefined;
  }
}

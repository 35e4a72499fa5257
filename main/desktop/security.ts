import { protocol, session, type WebContents } from "electron";
import { readAsset } from "../workspace/assets.js";

const SCHEME = "app";
const HOST = "rulewright";
export const PAGE_URL = `${SCHEME}://${HOST}/`;

/** By protocol and host, since Node gives every URL of a custom scheme the origin "null". */
export function isOwnUrl(url: string): boolean {
  if (!URL.canParse(url)) return false;
  const { protocol, host } = new URL(url);
  return protocol === `${SCHEME}:` && host === HOST;
}

/** Must come before `ready`. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

export function serveWindow(root: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const asset = isOwnUrl(url) ? await readAsset(root, new URL(url).pathname) : undefined;
    return asset ? new Response(asset.body, { headers: asset.headers }) : new Response(null, { status: 404 });
  });
}

export function denyPermissions(): void {
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  session.defaultSession.setPermissionCheckHandler(() => false);
}

/** The page stays where it is. Without this, dropping a file on it would show that file instead. */
export function confine(contents: WebContents): void {
  contents.on("will-navigate", (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: "deny" }));
}

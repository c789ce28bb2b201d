import { protocol, session } from 'electron';
import { readFile } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import { packagePath } from '../solver/paths';

export const PAGE_URL = 'rapidity://app/index.html';

// MUI writes its styles into the page at run time, hence the one inline allowance.
const contentSecurityPolicy = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self' blob:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

const contentTypes: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.woff2': 'font/woff2',
};

/** Must be called before the app is ready. */
export function declarePageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'rapidity', privileges: { standard: true, secure: true } },
  ]);
}

/** The page has a scheme of its own that serves one flat folder, so it has no access to file: URLs. */
export function servePage(): void {
  protocol.handle('rapidity', async ({ url }) => {
    const name = basename(new URL(url).pathname);
    const body = await readFile(packagePath('dist', 'renderer', name)).catch(() => undefined);
    if (!body) return new Response(null, { status: 404 });
    return new Response(body, {
      headers: {
        'Content-Type': contentTypes[extname(name)],
        'Content-Security-Policy': contentSecurityPolicy,
      },
    });
  });
  session.defaultSession.setPermissionRequestHandler((_page, _permission, decide) => decide(false));
  session.defaultSession.setPermissionCheckHandler(() => false);
  // The spell checker would download its dictionaries.
  session.defaultSession.setSpellCheckerLanguages([]);
}

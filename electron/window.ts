import { BrowserWindow, nativeTheme, screen } from 'electron';
import { packagePath } from '../solver/paths';

export function createWindow(): BrowserWindow {
  const { width, height } = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    title: 'Rapidity',
    width: Math.min(1440, width),
    height: Math.min(900, height),
    minWidth: 1024,
    minHeight: 600,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14171c' : '#f6f7f9',
    webPreferences: {
      preload: packagePath('dist', 'electron', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      spellcheck: false,
    },
  });
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  return window;
}

/** A page that keeps crashing as it loads is left alone, with the menus still there to quit by. */
const MOST_RELOADS = 3;
const CALM_MS = 60_000;

/** The solver lives in the main process, so a crashed page costs nothing but a reload. */
export function reloadAfterCrashes(window: BrowserWindow, tellNextPage: (message: string) => void): void {
  let crashes: number[] = [];
  window.webContents.on('render-process-gone', (_, { reason }) => {
    crashes = [...crashes.filter((time) => Date.now() - time < CALM_MS), Date.now()];
    if (reason === 'clean-exit' || crashes.length > MOST_RELOADS) return;
    tellNextPage(`The window stopped working (${reason}) and has been reloaded. No run was affected.`);
    setImmediate(() => window.isDestroyed() || window.webContents.reload());
  });
}

import { BrowserWindow, Menu, screen, type MenuItemConstructorOptions } from 'electron';
import { packagePath } from '../solver/paths';

export function createWindow(): BrowserWindow {
  const { width, height } = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    title: 'Rapidity',
    width: Math.min(1440, width),
    height: Math.min(900, height),
    minWidth: 1024,
    minHeight: 600,
    backgroundColor: '#14171c',
    autoHideMenuBar: true,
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

export function installMenu(browse: (kind: 'run' | 'problem') => void): void {
  const isMac = process.platform === 'darwin';
  const template: MenuItemConstructorOptions[] = [
    {
      label: '&File',
      submenu: [
        { label: 'Open Run…', accelerator: 'CmdOrCtrl+O', click: () => browse('run') },
        { label: 'Open Problem File…', accelerator: 'CmdOrCtrl+Shift+O', click: () => browse('problem') },
        { type: 'separator' },
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    { role: 'viewMenu' },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...template] : template));
}

import { Menu, shell, type MenuItemConstructorOptions as Item } from 'electron';
import { themeNames, type Command, type ThemeName } from './contract';
import { logFile } from './log';

export interface MenuActions {
  browse(kind: 'run' | 'problem'): void;
  command(command: Command): void;
  setTheme(theme: ThemeName): void;
  about(): void;
}

const COMMAND = 'command:';
const separator: Item = { type: 'separator' };

export function installMenu(actions: MenuActions): void {
  const isMac = process.platform === 'darwin';
  const item = (label: string, command: Command, keys?: string): Item => ({
    id: COMMAND + command,
    label,
    accelerator: keys && `CmdOrCtrl+${keys}`,
    // Until the page offers a command, nothing is listening for it.
    enabled: false,
    click: () => actions.command(command),
  });
  const menus: Record<string, Item[]> = {
    '&File': [
      { label: 'Open Run…', accelerator: 'CmdOrCtrl+O', click: () => actions.browse('run') },
      {
        label: 'Open Problem File…',
        accelerator: 'CmdOrCtrl+Shift+O',
        click: () => actions.browse('problem'),
      },
      item('Save Problem File…', 'save-problem', 'S'),
      separator,
      item('Export Figure…', 'export-figure', 'E'),
      item('Export Movie…', 'export-movie', 'Shift+E'),
      item('Export Data…', 'export-data'),
      separator,
      item('Preferences…', 'preferences', ','),
      separator,
      { role: isMac ? 'close' : 'quit' },
    ],
    '&Edit': [
      item('Undo', 'undo', 'Z'),
      item('Redo', 'redo', 'Shift+Z'),
      separator,
      ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
    ],
    '&View': [
      item('Gallery', 'gallery', '1'),
      item('Set-up', 'setup', '2'),
      item('Runs', 'runs', '3'),
      item('Viewer', 'viewer', '4'),
      separator,
      item('Reset the View', 'reset-view', 'Shift+R'),
      separator,
      ...(Object.keys(themeNames) as ThemeName[]).map((theme): Item => ({
        id: theme,
        type: 'radio',
        label: themeNames[theme],
        click: () => actions.setTheme(theme),
      })),
      separator,
      ...(['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'] as const).map((role) => ({ role })),
    ],
    '&Run': [
      item('Start', 'start', 'Enter'),
      item('Pause or Resume', 'pause', 'P'),
      item('Stop', 'stop', '.'),
    ],
    '&Help': [
      { label: 'Show the Log', click: () => shell.showItemInFolder(logFile()) },
      { role: 'toggleDevTools' },
      { label: 'About Rapidity', click: () => actions.about() },
    ],
  };
  const template = Object.entries(menus).map(([label, submenu]): Item => ({ label, submenu }));
  Menu.setApplicationMenu(Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...template] : template));
}

export function enableCommands(offered: Command[]): void {
  for (const item of Menu.getApplicationMenu()?.items.flatMap(({ submenu }) => submenu?.items ?? []) ?? []) {
    if (item.id?.startsWith(COMMAND)) item.enabled = offered.some((command) => item.id === COMMAND + command);
  }
}

export function tickTheme(theme: ThemeName): void {
  const item = Menu.getApplicationMenu()?.getMenuItemById(theme);
  if (item) item.checked = true;
}

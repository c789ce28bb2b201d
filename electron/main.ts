import { app, dialog, type OpenDialogOptions } from 'electron';
import { join, resolve } from 'node:path';
import { packagePath } from '../solver/paths';
import { Analyst } from './analysis/analyst';
import { emitterFor, explain, serveRequests } from './ipc';
import { declarePageScheme, PAGE_URL, servePage } from './page';
import { RecentRuns } from './run/recent';
import { createWindow, installMenu } from './window';
import { Workspace } from './workspace';

function runsFolder(): string {
  if (process.env.RAPIDITY_RUNS) return resolve(process.env.RAPIDITY_RUNS);
  return app.isPackaged ? join(app.getPath('documents'), 'Rapidity') : packagePath('runs');
}

/** From source, the first argument after the executable is the package itself. */
function pathsOnCommandLine(): string[] {
  return process.argv.filter((argument) => !argument.startsWith('-')).slice(process.defaultApp ? 2 : 1);
}

/** However the app is closed, a live run saves a checkpoint first. */
function finishBeforeQuitting(finish: () => Promise<void>): void {
  app.on('window-all-closed', () => app.quit());
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => app.quit());
  let finished = false;
  app.on('before-quit', (event) => {
    if (finished) return;
    event.preventDefault();
    void finish().finally(() => {
      finished = true;
      app.quit();
    });
  });
}

async function start(): Promise<void> {
  servePage();
  const window = createWindow();
  const emit = emitterFor(window);
  const analyst = new Analyst();
  const workspace = new Workspace(
    runsFolder(),
    new RecentRuns(join(app.getPath('userData'), 'recent-runs.json')),
    emit,
  );
  const unopened = pathsOnCommandLine();

  const dialogs: Record<'run' | 'problem', OpenDialogOptions> = {
    run: { title: 'Open a run folder', defaultPath: runsFolder(), properties: ['openDirectory'] },
    problem: { title: 'Open a problem file', filters: [{ name: 'Problem files', extensions: ['toml'] }] },
  };
  const browse = async (kind: 'run' | 'problem'): Promise<void> => {
    const { filePaths } = await dialog.showOpenDialog(window, dialogs[kind]);
    for (const path of filePaths) workspace.openPath(path);
  };

  serveRequests(window, {
    ready: async () => {
      if (workspace.host.live) emit({ type: 'live', live: workspace.host.live });
      for (const path of unopened.splice(0)) workspace.openPath(path);
    },
    listProblems: async () => workspace.problems,
    checkSetup: async (setup) => workspace.resolveSetup(setup).problem,
    startRun: async (setup) => workspace.startRun(setup),
    continueRun: async (directory) => workspace.continueRun(directory),
    controlRun: async (action) => workspace.host.control(action),
    listRuns: async () => workspace.recentRuns(),
    describeRun: async (directory) => workspace.reread(directory),
    openRun: async (directory) => workspace.showRun(directory),
    browse,
    examineFrame: async (directory, index, queries) =>
      analyst.examine({ run: workspace.run(directory), index, queries }),
  });
  installMenu((kind) => void browse(kind));
  finishBeforeQuitting(() => workspace.host.stop().then(() => analyst.close()));
  await window.loadURL(PAGE_URL);
}

declarePageScheme();
// Without a usable GPU, WebGL runs in software. The page shows only the app's own shaders.
app.commandLine.appendSwitch('enable-unsafe-swiftshader');

// Awaiting this at the top level would keep Electron from ever becoming ready.
app
  .whenReady()
  .then(start)
  .catch((error) => {
    dialog.showErrorBox('Rapidity could not start', explain(error));
    app.exit(1);
  });

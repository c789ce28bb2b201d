import type { Run } from '../../electron/contract';
import { pictureFormats } from '../../solver/figure/formats';
import { jsonIn } from '../../solver/figure/packet';
import { arrangements } from '../figure/document/arrangements';
import type { Figure } from '../figure/document/figure';
import { checkedFigure, mergedView, settingsIn } from '../figure/document/read-figure';
import { useSession } from '../state/session';
import { restoreView } from '../layers/saved-view';
import { editView, useView } from '../view/store';
import { useExporting } from './store';

/** A figure names no path. Its runs are known by their settings, among those that the app already lists. */
async function runWith(settings: string, title: string, open?: Run): Promise<Run | undefined> {
  if (open?.problemText === settings) return open;
  for (const { directory } of (await rapidity.listRuns()).filter((run) => run.title === title)) {
    const run = await rapidity.describeRun(directory).catch(() => undefined);
    if (run?.problemText === settings && run.frames.length > 0) return run;
  }
  return undefined;
}

async function show(run: Run): Promise<void> {
  const isShown = (): boolean =>
    useSession.getState().screen === 'viewer' && useSession.getState().run?.directory === run.directory;
  if (isShown()) return;
  // The run arrives as an event, which may come after the reply and brings the run's saved view with it.
  let stop = (): void => {};
  const shown = new Promise<void>((resolve) => (stop = useSession.subscribe(() => isShown() && resolve())));
  await Promise.all([rapidity.openRun(run.directory), shown]).finally(stop);
}

/** The panels whose runs were found, with their places in the shorter list. */
function panelsFor({ panels }: Figure, found: (Run | undefined)[]): Figure['panels'] {
  return panels.flatMap((panel) => {
    if (panel.run === 'all') return panel;
    return found[panel.run] ? { ...panel, run: found.slice(0, panel.run).filter(Boolean).length } : [];
  });
}

/** A run's manifest is JSON too, and opens its run. */
export function isFigureFile({ name }: File): boolean {
  const lower = name.toLowerCase();
  const extensions = Object.values(pictureFormats).map(({ extension }) => extension);
  return lower !== 'manifest.json' && extensions.some((extension) => extension && lower.endsWith(extension));
}

/**
 * Restores the view that an exported file carries, on the run that it shows if that is here, and else on the
 * open run. The dialog then holds the rest of the figure.
 */
export async function openFigureFile(file: File): Promise<void> {
  const json = await jsonIn(file);
  if (json === undefined)
    throw new Error(
      `${file.name} carries no view. It was not exported by Rapidity, or has been edited since.`,
    );
  const settings = settingsIn(json, file.name);
  const stored = checkedFigure({
    panels: [{}],
    ...settings,
    view: mergedView(useView.getState(), settings.view),
  });

  const open = useSession.getState().run;
  const found: (Run | undefined)[] = [];
  for (const { settings, title } of stored.runs) found.push(await runWith(settings, title, open));
  const run = (found[0] ??= open);
  if (!run)
    throw new Error(
      `${file.name} shows “${stored.runs.at(0)?.title ?? 'a run'}”, which is not here. Open a run, and drop it again.`,
    );
  const view = restoreView(run.problem, stored.view);
  await show(run);
  editView(view);

  const runs = found.filter((some) => some !== undefined);
  const panels = settings.panels ? panelsFor(stored, found) : [];
  const figure = {
    ...stored,
    view,
    panels: panels.length > 0 ? panels : arrangements.view.panels(view, runs),
  };
  const kind = /\.(mp4|webm|gif)$/i.test(file.name) ? 'movie' : 'figure';
  useExporting.setState({
    draft: {
      runs,
      figure,
      arrangement: panels.length > 0 ? undefined : 'view',
      pages: settings.page ? { [kind]: stored.page } : {},
    },
  });
}

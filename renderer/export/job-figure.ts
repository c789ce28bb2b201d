import { InputError } from '../../solver/errors';
import { MOST_PANELS, pictureFormats } from '../../solver/figure/formats';
import type { RenderJob } from '../../solver/figure/job';
import { defaultView } from '../view/defaults';
import { viewSchema, type View } from '../view/view';
import { arrangements, usualPage } from './arrangements';
import type { Figure, Panel } from './figure';
import { checkedFigure, faultIn, isTree, merged, settingsIn, withValue, type Tree } from './read-figure';

function applied(tree: unknown, settings: RenderJob['settings']): Tree {
  return settings.reduce((now, [key, value]) => withValue(now, key.split('.'), value), tree) as Tree;
}

/** A panel's own view need give only what differs from the figure's. */
function completed(panels: unknown, view: View): unknown {
  if (!Array.isArray(panels)) return panels;
  return panels.map((panel) =>
    isTree(panel) && isTree(panel.view) ? { ...panel, view: merged(view, panel.view) } : panel,
  );
}

/** A row of panels for each field, and within it a panel for each time. */
function multiplied(panels: Panel[], { fields, frames, runs, format }: RenderJob): Panel[] {
  const [first] = panels;
  const models =
    first.shows === 'mesh'
      ? panels
      : panels.filter(
          ({ shows, run }, place) =>
            shows === first.shows &&
            panels.findIndex((other) => other.shows === shows && other.run === run) === place,
        );
  const byField = fields?.flatMap((field) => models.map((panel) => ({ ...panel, field }))) ?? panels;
  if (!frames || pictureFormats[format].isMovie) return byField;
  const times = runs[0].frames.filter(({ index }) => frames.includes(index)).map(({ time }) => time);
  return byField.flatMap((panel) => times.map((time) => ({ ...panel, time })));
}

/** The figure that the command line describes: the defaults, then the file, then the options. */
export function figureOf(job: RenderJob): Figure {
  const { runs, source, format, frames } = job;
  const { problem } = runs[0];
  const stored = source ? settingsIn(source.json, source.name) : {};
  const isOfView = ([key]: [string, unknown]): boolean => key.split('.')[0] === 'view';
  const unchecked = applied(
    { view: merged(defaultView(problem), stored.view) },
    job.settings.filter(isOfView),
  ).view;
  const { data: saved, error } = viewSchema.safeParse(unchecked);
  if (error) throw faultIn(error, ['view']);
  for (const [key] of job.settings.filter(isOfView)) {
    const found = key
      .split('.')
      .reduce<unknown>((tree, part) => (tree as Tree | undefined)?.[part], { view: saved });
    if (found === undefined) throw new InputError(`A figure has no setting ${key}.`);
  }
  const view = frames ? { ...saved, frame: frames[frames.length - 1] } : saved;

  const arrangement = arrangements[job.panels ?? 'view'];
  if (!arrangement.suits(runs))
    throw new InputError(`--panels ${job.panels} needs a run in two or three dimensions.`);
  const given =
    job.panels || stored.panels === undefined
      ? arrangement.panels(view, runs)
      : completed(stored.panels, view);
  const panels = multiplied(checkedFigure({ view, panels: given }).panels, job);
  if (panels.length > MOST_PANELS)
    throw new InputError(`That makes ${panels.length} panels, and the most is ${MOST_PANELS}.`);

  const page = stored.page ?? usualPage(pictureFormats[format].isMovie, panels.length, view, problem);
  const figure = checkedFigure({ ...stored, page, view, panels });
  const set = applied(
    figure,
    job.settings.filter((setting) => !isOfView(setting)),
  );
  return checkedFigure({ ...set, panels: completed(set.panels, view) });
}

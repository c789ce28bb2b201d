import { captionOf } from '../../solver/analysis/fields';
import { unionOf, type Range } from '../../solver/analysis/range';
import { limitsFor, type Limits } from '../colour/limits';
import { colourMaps } from '../colour/maps';
import { ask } from '../data/ask';
import type { RunFrame } from '../data/frames';
import { useLinkedFrame, useLoadedFrame, type LoadedFrame } from '../data/loaded-frame';
import type { Colouring } from '../view/view';
import { usePaneView } from './pane-context';

function limitsOf(ranges: Range[], field: string, colouring: Colouring): Limits {
  const range = unionOf(ranges);
  const isSigned = captionOf(field).signed || (range.min < 0 && range.max > 0);
  return limitsFor(range, colouring, colourMaps[colouring.map].diverging && isSigned);
}

function rangesOn(loaded: LoadedFrame, field: string): Range[] {
  const ofFrame = loaded.field === field ? loaded.answer('colouring', 'range') : undefined;
  const ofRun = loaded.runRange?.field === field ? loaded.runRange.range : undefined;
  return ofFrame ? [ofFrame, ofRun ?? ofFrame] : [];
}

/** The limits of the colour scale for a loaded frame, and for the one that is linked to it. */
export function limitsOfLoadedFrame(
  colouring: Colouring,
  loaded: LoadedFrame,
  linked = loaded,
): Limits | undefined {
  const { field } = loaded;
  return loaded.frame && limitsOf([...rangesOn(loaded, field), ...rangesOn(linked, field)], field, colouring);
}

export function useColourLimits(): Limits | undefined {
  return limitsOfLoadedFrame(
    usePaneView((view) => view.colouring),
    useLoadedFrame((loaded) => loaded),
    useLinkedFrame((loaded) => loaded),
  );
}

/** The limits of one colour scale for several frames. They have a note only if it is about what was asked for. */
export async function limitsOver(colouring: Colouring, runFrames: RunFrame[]): Promise<Limits> {
  const { field } = colouring;
  const ranges: Range[] = [];
  for (const { run, frame } of runFrames) ranges.push(await ask(run, frame, { kind: 'range', field }));
  const limits = limitsOf(ranges, field, colouring);
  const isAsked = colouring.min !== null || colouring.max !== null || limits.scale !== colouring.scale;
  return isAsked ? limits : { ...limits, note: undefined };
}

import { captionOf } from '../../solver/analysis/fields';
import { unionOf, type Range } from '../../solver/analysis/range';
import { usePaneView } from '../scene/pane-context';
import { ask, type Moment } from '../stage/ask';
import { useLinkedStage, useStage, type Stage } from '../stage/stage';
import type { Colouring } from '../view/view';
import { limitsFor, type Limits } from './limits';
import { colourMaps } from './maps';

function limitsOf(ranges: Range[], field: string, colouring: Colouring): Limits {
  const range = unionOf(ranges);
  const isSigned = captionOf(field).signed || (range.min < 0 && range.max > 0);
  return limitsFor(range, colouring, colourMaps[colouring.map].diverging && isSigned);
}

function rangesOn(stage: Stage, field: string): Range[] {
  const ofFrame = stage.field === field ? stage.answer('colouring', 'range') : undefined;
  const ofRun = stage.runRange?.field === field ? stage.runRange.range : undefined;
  return ofFrame ? [ofFrame, ofRun ?? ofFrame] : [];
}

/** The limits of the colour scale for the frame on a stage, and on the stage that is linked to it. */
export function limitsOnStage(colouring: Colouring, stage: Stage, linked = stage): Limits | undefined {
  const { field } = stage;
  return stage.frame && limitsOf([...rangesOn(stage, field), ...rangesOn(linked, field)], field, colouring);
}

export function useColourLimits(): Limits | undefined {
  return limitsOnStage(
    usePaneView((view) => view.colouring),
    useStage((stage) => stage),
    useLinkedStage((stage) => stage),
  );
}

/** The limits of one colour scale for several frames. */
export async function limitsOver(colouring: Colouring, moments: Moment[]): Promise<Limits> {
  const { field } = colouring;
  const ranges: Range[] = [];
  for (const { run, frame } of moments) ranges.push(await ask(run, frame, { kind: 'range', field }));
  return limitsOf(ranges, field, colouring);
}

import { captionOf } from '../../solver/analysis/fields';
import { unionOf } from '../../solver/analysis/range';
import { useAnswer, useStage } from '../stage/stage';
import { useView } from '../view/store';
import { limitsFor, type Limits } from './limits';
import { colourMaps } from './maps';
import { useRunRange } from './run-range';

/** The limits of the colour scale for the frame on screen. */
export function useColourLimits(): Limits | undefined {
  const colouring = useView((view) => view.colouring);
  const field = useStage((stage) => stage.field);
  const own = useAnswer('colouring', 'range');
  const ofRun = useRunRange((run) => (run.field === field ? run.range : undefined));
  if (!own) return undefined;
  const range = ofRun ? unionOf([own, ofRun]) : own;
  const isSigned = captionOf(field).signed || (range.min < 0 && range.max > 0);
  return limitsFor(range, colouring, colourMaps[colouring.map].diverging && isSigned);
}

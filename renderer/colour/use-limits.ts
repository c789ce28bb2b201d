import { fieldNamed } from '../../solver/analysis/fields';
import { useAnswer } from '../stage/stage';
import { useView } from '../view/store';
import { limitsFor, type Limits } from './limits';
import { colourMaps } from './maps';

/** The limits of the colour scale for the frame on screen. */
export function useColourLimits(): Limits | undefined {
  const colouring = useView((view) => view.colouring);
  const range = useAnswer('colouring', 'range');
  const isCentred = colourMaps[colouring.map].diverging && fieldNamed(colouring.field).signed;
  return range && limitsFor(range, colouring, isCentred);
}

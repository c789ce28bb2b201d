/** Worked out by ordinary code for each variant, and handed to the C++ compiler as constants. */
import * as basis from '../scheme/basis';
import type { Int, Scalars } from './lanes';
import { chosenVariant } from './variant';

const variant = chosenVariant();

export const DIMENSIONS: Int = variant.dimensions;
export const ORDER: Int = variant.order;
export const MAGNETISED: boolean = variant.magnetised;
export const TRACED: boolean = variant.traced;
export const TAUB: boolean = variant.taub;

export const STENCILS: Int = basis.stencilStarts(ORDER).length;
export const LINEAR_WEIGHTS: Scalars = basis.linearWeights(ORDER);
export const DIFFERENCE_STARTS: Scalars = basis.differenceStarts(ORDER).flat();
export const MODES_FROM_DIFFERENCES: Scalars = basis.modesFromDifferences(ORDER).flat(2);
export const MODES_AT_NODES: Scalars = basis.modesAtNodes(ORDER).flat();
export const GAUSS_WEIGHTS: Scalars = basis.gaussWeights(ORDER);
export const DERIVATIVE: Scalars = basis.derivativeMatrix(ORDER).flat();
export const LOWER_END: Scalars = basis.lowerEnd(ORDER);

/** The numbers by which kernels know a problem's choices. `backend/kernel-args.ts` gives each name its number. */

/** HLL with the safest wave speeds, for cells that have fallen to first order. */
export const SAFE_FLUX = -1;

export const OUTFLOW = 0;
export const PERIODIC = 1;
export const INFLOW = 2;
export const REFLECT = 3;
export const CONDUCTING = 4;

/** The most refinement indicators that may be expressions. */
export const MOST_FORMULAS = 4;

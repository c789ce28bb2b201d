/** What stepping remembers besides the cells. The counts run from the start of the run. */
export interface Tally {
  time: number;
  /** Steps of the base grid. */
  steps: number;
  cellUpdates: number;
  /** Cell updates and cell splits that fell back to first order. */
  firstOrderCells: number;
  /** Cell updates whose reconstruction was flattened, to stay physical or in a strong shock. */
  limitedCells: number;
  /** Cell updates whose tracer was limited to stay within [0, 1]. */
  tracerLimitedCells: number;
  /** Faces on which HLLD found no solution, and gave way to HLL. */
  hllFaces: number;
  /** Cell updates that ended unphysical even at first order, and were raised to a floor. */
  flooredCells: number;
  /** The totals of D and U that floors have added. */
  flooredMass: number;
  flooredEnergy: number;
  /** Base steps that were taken again with a shorter time step. */
  retriedSteps: number;
}

/** Where leaf cells are: each one's level, and its index along each axis among the cells of that level. */
export interface LeafMesh {
  level: Uint8Array;
  index: [Int32Array, Int32Array, Int32Array];
}

/** Some or all of the leaves of a frame, a column a field. */
export interface Leaves extends LeafMesh {
  /** The state itself, under the names of `conservedNames`. */
  conserved: Record<string, Float64Array>;
  /** A single-precision copy for viewing, under the names of `primitiveNames`. */
  primitive: Record<string, Float32Array>;
  /** The worst that befell each leaf since the previous frame: 0 nothing, 1 first order, 2 a floor. */
  fallback?: Uint8Array;
}

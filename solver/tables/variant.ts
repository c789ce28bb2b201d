/** What the kernels take as compile-time constants. Each variant is its own addon. */
export interface Variant {
  dimensions: number;
  order: number;
  magnetised: boolean;
  traced: boolean;
  /** Whether the gas is that of Taub and Mathews, and not ideal. */
  taub: boolean;
}

export function variantName({ dimensions, order, magnetised, traced, taub }: Variant): string {
  return `${magnetised ? 'rmhd' : 'rhd'}${taub ? '-taub' : ''}${traced ? '-tracer' : ''}-${dimensions}d-order${order}`;
}

const chosen = globalThis as { rapidityVariant?: Variant };

/** Sets the variant that the kernel modules take the next time they are evaluated. */
export function chooseVariant(variant: Variant): void {
  chosen.rapidityVariant = variant;
}

/** Settings import the list of Riemann solvers, and with it kernels that they never call. Those get this variant. */
const SIMPLEST: Variant = { dimensions: 1, order: 2, magnetised: false, traced: false, taub: false };

export function chosenVariant(): Variant {
  return chosen.rapidityVariant ?? SIMPLEST;
}

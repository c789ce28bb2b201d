import type { Triple } from '../problem/problem';
import { moved } from './plane';
import { StrokeList, type Strokes } from './strokes';
import { seedsOf, type Seeding, type VectorField } from './vector-field';

/** Arrows shorter than this part of the longest would be specks. */
const SHORTEST = 0.05;

/** An arrow at each seed for the part of the vector in the plane. The longest nearly spans the spacing. */
export function arrowStrokes(field: VectorField, seeding: Seeding): Strokes & { largest: number } {
  const { seeds, spacing } = seedsOf(field.grid, seeding);
  const vectors = seeds.map((seed) => field.at(seed).with(seeding.axis, 0) as Triple);
  const largest = Math.max(...vectors.map((vector) => Math.hypot(...vector)));
  const strokes = new StrokeList();
  vectors.forEach((vector, seed) => {
    const size = Math.hypot(...vector) / largest;
    // On a plane of symmetry all that is left of a vector may be rounding.
    if (!(size > SHORTEST && largest > 1e-5 * field.largest)) return;
    const along = (part: number): Triple => moved(seeds[seed], vector, (0.95 * part * spacing) / largest);
    strokes.add(along(-0.5), along(0.1), 1.3);
    strokes.add(along(0.1), along(0.5), 2 + 2.5 * size, 0.3);
  });
  return { ...strokes.trimmed(), largest };
}

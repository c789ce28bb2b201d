import type { Triple } from '../problem/problem';
import { Triples } from './growing';
import { moved } from './plane';

/** Line segments as quadrilaterals, which a shader widens on the screen. */
export interface Strokes {
  positions: Float32Array;
  /** The direction of each vertex's segment. */
  headings: Float32Array;
  /** For each vertex: its side of the line (±1), the half width in pixels, and its end (±1). */
  shapes: Float32Array;
  triangles: Uint32Array;
}

export class StrokeList {
  private readonly positions = new Triples(Float32Array);
  private readonly headings = new Triples(Float32Array);
  private readonly shapes = new Triples(Float32Array);
  private readonly triangles = new Triples(Uint32Array);

  add(from: Triple, to: Triple, halfWidth: number, halfWidthAtEnd = halfWidth): void {
    const first = this.positions.count;
    const heading = moved(to, from, -1);
    for (let corner = 0; corner < 4; corner++) {
      const isEnd = corner > 1;
      this.positions.add(...(isEnd ? to : from));
      this.headings.add(...heading);
      this.shapes.add(corner & 1 ? 1 : -1, isEnd ? halfWidthAtEnd : halfWidth, isEnd ? 1 : -1);
    }
    this.triangles.add(first, first + 1, first + 3);
    this.triangles.add(first, first + 3, first + 2);
  }

  trimmed(): Strokes {
    return {
      positions: this.positions.trimmed(),
      headings: this.headings.trimmed(),
      shapes: this.shapes.trimmed(),
      triangles: this.triangles.trimmed(),
    };
  }
}

import { conservedNames } from '../physics/fields';
import { readFrameSlabs } from '../store/frame-file';
import { exactText } from '../store/history';
import { exportedColumns, exportedNames } from './cell-columns';
import type { Exporter } from './exporter';

const PIECE_LENGTH = 2 ** 16;

/** One row a leaf cell, in the frame's order. */
export const csv: Exporter = {
  name: 'csv',
  extension: '.csv',
  async *encode(run, frame) {
    const names = exportedNames(run.problem);
    let piece = `${names.join()}\n`;
    for await (const leaves of readFrameSlabs(run, frame, { conserved: conservedNames(run.problem) })) {
      const byName = exportedColumns(run.problem, leaves);
      const columns = names.map((name) => byName[name]);
      for (let cell = 0; cell < leaves.level.length; cell++) {
        piece += `${columns.map((column) => exactText(column[cell])).join()}\n`;
        if (piece.length < PIECE_LENGTH) continue;
        yield piece;
        piece = '';
      }
    }
    yield piece;
  },
};

import { cellSlabs, columnNames } from './cells';
import { csvHeader, csvRows } from './csv-text';
import type { StreamExporter } from './exporter';

export const csv: StreamExporter = {
  info: {
    name: 'csv',
    label: 'Cells (CSV)',
    description: 'A row for each cell, with numbers that read back exactly.',
    extension: '.csv',
    perFrame: true,
    options: ['add'],
  },
  async *encode(task) {
    yield csvHeader(columnNames(task));
    for await (const { mesh, columns } of cellSlabs(task))
      yield* csvRows(mesh.level.length, (cell) => columns.map((column) => column[cell]));
  },
};

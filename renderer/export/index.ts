import type { Table } from '../../electron/contract';
import { fileNameOf } from './names';

export { ExportButton } from './dialog/ExportButton';
export { isFigureFile, openFigureFile } from './drop';
export { openExport } from './open';

/** Asks where to put a table, and writes it as CSV. */
export async function saveTable(name: string, table: Table): Promise<void> {
  await rapidity.saveTable(fileNameOf(name), table);
}

import { filledValues } from '../analysis/values';
import { cellTable } from './cells';
import { cornersOf } from './corners';
import type { SeriesEntry, StreamExporter } from './exporter';

/** VTK's line, pixel and voxel, by dimension. */
const CELL_TYPES = [3, 8, 11];

type Numbers = Float64Array | Float32Array | Int32Array | Uint8Array;

interface DataArray {
  name: string;
  values: Numbers;
  components?: number;
}

const typeOf = ({ constructor }: Numbers): string =>
  constructor.name.replace('Array', '').replace('Ui', 'UI');

const escaped = (text: string): string => text.replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Stream tracers and glyphs need a vector as one array. */
function vectorOf(fields: Map<string, Float64Array>, name: string): DataArray[] {
  const columns = [...'xyz'].flatMap((axis) => fields.get(name + axis) ?? []);
  if (columns.length < 3 || fields.has(name)) return [];
  const values = filledValues(3 * columns[0].length, (parts) => {
    for (let at = 0; at < parts.length; at++) parts[at] = columns[at % 3][(at / 3) | 0];
  });
  return [{ name, values, components: 3 }];
}

function collection(entries: SeriesEntry[]): string {
  const sets = entries.map(({ time, file }) => `<DataSet timestep="${time}" file="${escaped(file)}"/>\n`);
  return `<?xml version="1.0"?>\n<VTKFile type="Collection" version="1.0">\n<Collection>\n${sets.join('')}</Collection>\n</VTKFile>\n`;
}

export const vtu: StreamExporter = {
  info: {
    name: 'vtu',
    label: 'VTK (ParaView, VisIt)',
    description: 'The cells as an unstructured grid. All frames come with a .pvd series.',
    extension: '.vtu',
    perFrame: true,
    options: ['add'],
  },
  indices: { '.pvd': collection, '.visit': (entries) => entries.map(({ file }) => `${file}\n`).join('') },
  async *encode(task) {
    const { time, steps, cells } = task.frame;
    const { dimensions } = task.problem.domain;
    const { tree, fields } = await cellTable(task, 0.5);
    const { points, connectivity } = await cornersOf(tree, (share) => task.advance(0.5 + 0.3 * share));

    const arrays: Numbers[] = [];
    let offset = 0;
    const tags = (...list: DataArray[]): string[] =>
      list.map(({ name, values, components = 1 }) => {
        const shape = `NumberOfComponents="${components}" NumberOfTuples="${values.length / components}"`;
        const tag = `<DataArray Name="${escaped(name)}" type="${typeOf(values)}" ${shape} format="appended" offset="${offset}"/>`;
        arrays.push(values);
        offset += 8 + values.byteLength;
        return tag;
      });

    yield [
      '<?xml version="1.0"?>',
      '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">',
      '<UnstructuredGrid>',
      '<FieldData>',
      // ParaView reads the first, and VisIt the other two.
      ...tags(
        { name: 'TimeValue', values: Float64Array.of(time) },
        { name: 'TIME', values: Float64Array.of(time) },
        { name: 'CYCLE', values: Int32Array.of(steps) },
      ),
      '</FieldData>',
      `<Piece NumberOfPoints="${points.length / 3}" NumberOfCells="${cells}">`,
      '<Points>',
      ...tags({ name: 'Points', values: points, components: 3 }),
      '</Points>',
      '<Cells>',
      ...tags(
        { name: 'connectivity', values: connectivity },
        { name: 'offsets', values: new Int32Array(cells).map((_, cell) => (cell + 1) << dimensions) },
        { name: 'types', values: new Uint8Array(cells).fill(CELL_TYPES[dimensions - 1]) },
      ),
      '</Cells>',
      '<CellData Scalars="rho">',
      ...tags(
        ...[...fields].map(([name, values]) => ({
          name,
          values: name === 'level' ? tree.mesh.level : values,
        })),
        ...vectorOf(fields, 'v'),
        ...vectorOf(fields, 'B'),
      ),
      '</CellData>',
      '</Piece>',
      '</UnstructuredGrid>',
      '<AppendedData encoding="raw">',
      '_',
    ].join('\n');
    for (const [at, values] of arrays.entries()) {
      yield BigUint64Array.of(BigInt(values.byteLength));
      yield values;
      await task.advance(0.8 + (0.2 * (at + 1)) / arrays.length);
    }
    yield '\n</AppendedData>\n</VTKFile>\n';
  },
};

import { InputError } from '../errors';
import { suggest } from '../problem/suggest';
import { csv } from './csv';
import type { Exporter } from './exporter';

export const exporters: Exporter[] = [csv];

export function exporterNamed(format: string): Exporter {
  const exporter = exporters.find(({ name }) => name === format.toLowerCase());
  if (exporter) return exporter;
  throw new InputError(
    `There is no export format "${format}". ${suggest(
      format,
      exporters.map(({ name }) => name),
    )}`,
  );
}

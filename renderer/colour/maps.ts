import {
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolateMagma,
  interpolateRdBu,
  interpolateViridis,
} from 'd3-scale-chromatic';
import type { FieldCaption } from '../../solver/analysis/fields';

export interface ColourMap {
  label: string;
  colourAt(fraction: number): string;
  /** Its middle is neutral, and is put at zero for a signed field. */
  diverging?: boolean;
}

const maps = {
  viridis: { label: 'Viridis', colourAt: interpolateViridis },
  inferno: { label: 'Inferno', colourAt: interpolateInferno },
  magma: { label: 'Magma', colourAt: interpolateMagma },
  cividis: { label: 'Cividis', colourAt: interpolateCividis },
  greys: { label: 'Greys', colourAt: interpolateGreys },
  'blue-red': {
    label: 'Blue–red',
    colourAt: (fraction: number) => interpolateRdBu(1 - fraction),
    diverging: true,
  },
};

export type ColourMapName = keyof typeof maps;

export const colourMaps: Record<ColourMapName, ColourMap> = maps;

export function defaultMap({ name, signed }: FieldCaption): ColourMapName {
  if (name === 'schlieren') return 'greys';
  return signed ? 'blue-red' : 'viridis';
}

export function sampleMap(name: ColourMapName, count: number): string[] {
  return Array.from({ length: count }, (_, step) => colourMaps[name].colourAt(step / (count - 1)));
}

/** One for each level that a run can have. The first few stay clear of the colours of viridis. */
export const levelColours = [
  '#9aa5b8',
  '#f2b25c',
  '#f0708c',
  '#c79bff',
  '#6fd3ff',
  '#b08968',
  '#a6e86b',
  '#ff8a4c',
  '#5c8dff',
  '#ffe45c',
  '#4ce0c0',
];

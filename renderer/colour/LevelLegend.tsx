import type { ReactElement } from 'react';
import { formatCount } from '../ui/format';
import { useInk } from '../ui/ink';
import { levelColours } from './maps';

const ENTRY_WIDTH = 140;

/** A row of the levels and their cell counts that ends at `right`, wrapped to fit after `left`. */
export function LevelLegend({
  cellsPerLevel,
  left,
  right,
}: {
  cellsPerLevel: number[];
  left: number;
  right: number;
}): ReactElement {
  const ink = useInk();
  const perRow = Math.max(1, Math.min(cellsPerLevel.length, Math.floor((right - left) / ENTRY_WIDTH)));
  return (
    <g aria-label="Levels" transform={`translate(${right - perRow * ENTRY_WIDTH} 28)`}>
      <rect
        x={-10}
        y={-18}
        width={perRow * ENTRY_WIDTH + 10}
        height={18 * Math.ceil(cellsPerLevel.length / perRow) + 8}
        rx={6}
        fill={ink.canvas}
      />
      {cellsPerLevel.map((cells, level) => (
        <g
          key={level}
          transform={`translate(${(level % perRow) * ENTRY_WIDTH} ${Math.floor(level / perRow) * 18})`}
        >
          <rect y={-9} width={10} height={10} rx={2} fill={levelColours[level]} />
          <text x={16}>
            Level {level} · {formatCount(cells)}
          </text>
        </g>
      ))}
    </g>
  );
}

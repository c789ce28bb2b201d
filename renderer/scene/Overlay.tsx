import type { ReactElement, ReactNode } from 'react';
import { LevelLegend } from '../colour/LevelLegend';
import { useStage } from '../stage/stage';
import { formatCount, formatNumber } from '../ui/format';
import { useInk } from '../ui/ink';
import type { Size } from '../ui/use-size';

/** All the text and line work of a picture, as one vector drawing over the rendered part. */
export function Overlay({
  size,
  showsLevels,
  children,
}: {
  size: Size;
  showsLevels: boolean;
  children: ReactNode;
}): ReactElement {
  const ink = useInk();
  const frame = useStage((stage) => stage.frame);
  return (
    <svg
      {...size}
      fontSize={12}
      fill={ink.label}
      style={{ position: 'absolute', inset: 0, pointerEvents: 'none', userSelect: 'none' }}
    >
      {children}
      {frame && <rect x={10} y={10} width={226} height={26} rx={6} fill={ink.canvas} />}
      {frame && (
        <text x={20} y={28}>
          <tspan aria-label="Time shown" fill={ink.text} fontSize={15}>
            <tspan fontStyle="italic">t</tspan> = {formatNumber(frame.time)}
          </tspan>
          <tspan x={136}>{formatCount(frame.cells)} cells</tspan>
        </text>
      )}
      {frame && showsLevels && (
        <LevelLegend cellsPerLevel={frame.cellsPerLevel} left={250} right={size.width - 76} />
      )}
    </svg>
  );
}

import Download from '@mui/icons-material/DownloadRounded';
import { Box, Typography } from '@mui/material';
import { memo, useState, type PointerEvent, type ReactElement, type ReactNode } from 'react';
import { scaleOf } from '../colour/limits';
import { rectOf } from '../drawing/area';
import { attempt } from '../state/session';
import { ToolButton } from '../ui/controls';
import { formatNumber } from '../ui/format';
import { useInk } from '../ui/ink';
import { useSize, type Size } from '../ui/use-size';
import { graphTable, limitsOfGraph, type Graph } from './graph';
import { areaOf, GraphDrawing } from './GraphDrawing';
import { saveTable } from './save-table';

const Drawing = memo(GraphDrawing);

interface Point {
  x: number;
  y: number;
  pixel: [number, number];
}

/** A sheet over a graph that reads out the point nearest the pointer, and reports presses along x. */
function Readout({
  graph,
  size,
  onPress,
}: {
  graph: Graph;
  size: Size;
  onPress?(x: number): void;
}): ReactElement {
  const ink = useInk();
  const [pointer, setPointer] = useState<[number, number]>();
  const { x, y } = limitsOfGraph(graph);
  const area = areaOf(size, y);
  const [across, up] = [scaleOf(x, area.left, area.right), scaleOf(y, area.bottom, area.top)];

  let [nearest, gap]: [Point | undefined, number] = [undefined, 40];
  for (const series of pointer ? graph.series : []) {
    for (let at = 0; pointer && at < series.x.length; at++) {
      const pixel: Point['pixel'] = [across(series.x[at]), up(series.y[at])];
      const distance = Math.hypot(pixel[0] - pointer[0], pixel[1] - pointer[1]);
      if (distance < gap) [nearest, gap] = [{ x: series.x[at], y: series.y[at], pixel }, distance];
    }
  }
  const track = (event: PointerEvent<SVGRectElement>): void => {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const at: [number, number] = [event.clientX - left + area.left, event.clientY - top + area.top];
    setPointer(at);
    if (event.buttons === 1) onPress?.(across.invert(at[0]));
  };
  return (
    <>
      {nearest && (
        <>
          <circle cx={nearest.pixel[0]} cy={nearest.pixel[1]} r={4} fill="none" stroke={ink.text} />
          <text x={area.right} y={area.bottom + 35} textAnchor="end" fontSize={11} fill={ink.text}>
            {formatNumber(nearest.x, 4, x.max - x.min)}, {formatNumber(nearest.y, 6, 100 * (y.max - y.min))}
          </text>
        </>
      )}
      <rect
        {...rectOf(area)}
        fill="none"
        pointerEvents="all"
        cursor={onPress ? 'ew-resize' : 'crosshair'}
        onPointerDown={(event) => (event.currentTarget.setPointerCapture(event.pointerId), track(event))}
        onPointerMove={track}
        onPointerLeave={() => setPointer(undefined)}
      />
    </>
  );
}

interface Props {
  label: string;
  value?: Graph;
  error?: Error;
  isLoading: boolean;
  onPress?(x: number): void;
  /** Buttons for the top right. */
  children?: ReactNode;
}

/** A graph that fills its share of a row, in whatever state its loading is. */
export function GraphView({ label, value: graph, error, isLoading, onPress, children }: Props): ReactElement {
  const [ref, size] = useSize();
  return (
    <Box
      ref={ref}
      role="group"
      aria-label={`${label} chart`}
      aria-busy={isLoading}
      sx={{
        flex: 1,
        minWidth: 0,
        position: 'relative',
        '& > svg': { position: 'absolute', userSelect: 'none' },
        // What is out of date fades, but not so soon that playback flickers.
        '&[aria-busy=true] > svg': { opacity: 0.4, transition: 'opacity 0s 0.3s' },
        '&:not(:hover, :focus-within) .tools': { opacity: 0.45 },
      }}
    >
      {graph && size && (
        <svg {...size}>
          <Drawing {...{ graph, size }} />
          <Readout {...{ graph, size, onPress }} />
        </svg>
      )}
      {!graph && (
        <Typography variant="body2" color={error ? 'error' : 'textSecondary'} sx={{ p: 2, pr: 12 }}>
          {error?.message ?? `${label}…`}
        </Typography>
      )}
      <Box
        className="tools"
        sx={{
          position: 'absolute',
          top: 2,
          right: 14,
          display: 'flex',
          borderRadius: 1,
          bgcolor: 'background.default',
        }}
      >
        <ToolButton
          label="Save as CSV"
          disabled={!graph || isLoading}
          onClick={() => graph && attempt(saveTable(label, graphTable(graph)))}
        >
          <Download sx={{ fontSize: 16 }} />
        </ToolButton>
        {children}
      </Box>
    </Box>
  );
}

import Close from '@mui/icons-material/CloseRounded';
import Tune from '@mui/icons-material/TuneRounded';
import { Box } from '@mui/material';
import { useCallback, type ReactElement } from 'react';
import type { Run } from '../../electron/contract';
import { useMoments } from '../compare/store';
import { showChartSettings } from '../probe/tools';
import { useLatest } from '../stage/use-latest';
import { goTo } from '../timeline/use-playback';
import { ToolButton } from '../ui/controls';
import { chartLabels, type Chart } from '../view/chart-settings';
import { frameNear, removeChart, useView } from '../view/store';
import { GraphView } from './GraphView';
import { loadChart } from './load';

function ChartCard({ chart, run }: { chart: Chart; run: Run }): ReactElement {
  const moments = useMoments(run);
  const loaded = useLatest(
    useCallback(async () => (moments.length > 0 ? loadChart(chart, moments) : undefined), [chart, moments]),
  );
  const seek = (time: number): void => {
    const frame = frameNear(run, time);
    if (frame) goTo(run, run.frames.indexOf(frame));
  };
  return (
    <GraphView label={chartLabels[chart.kind]} {...loaded} onPress={'field' in chart ? undefined : seek}>
      <ToolButton label="Chart settings" onClick={() => showChartSettings(chart.id)}>
        <Tune sx={{ fontSize: 16 }} />
      </ToolButton>
      <ToolButton label="Close the chart" onClick={() => removeChart(chart.id)}>
        <Close sx={{ fontSize: 16 }} />
      </ToolButton>
    </GraphView>
  );
}

/** The view's charts, under the picture, up to three in a row. */
export function ChartDock({ run }: { run: Run }): ReactElement | undefined {
  const charts = useView((view) => view.charts);
  if (charts.length === 0) return undefined;
  const rows = Math.ceil(charts.length / 3);
  return (
    <Box
      sx={{
        flex: rows === 1 ? '0 0 clamp(200px, 34%, 340px)' : '0 0 54%',
        display: 'grid',
        gridTemplateColumns: `repeat(${Math.ceil(charts.length / rows)}, 1fr)`,
        gridAutoRows: '1fr',
        borderTop: 1,
        borderColor: 'divider',
      }}
    >
      {charts.map((chart) => (
        <ChartCard key={chart.id} {...{ chart, run }} />
      ))}
    </Box>
  );
}

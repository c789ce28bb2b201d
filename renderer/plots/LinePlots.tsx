import { useEffect, type ReactElement } from 'react';
import type { Domain } from '../../solver/problem/problem';
import { GraphDrawing } from '../charts/GraphDrawing';
import { profileGraph } from '../charts/profile-graph';
import { scaleOf, type Limits } from '../colour/limits';
import { tidied } from '../probe/Marks';
import { Picker } from '../probe/Picker';
import { Overlay } from '../scene/Overlay';
import { useLook, usePaneView, useShows } from '../scene/pane-context';
import { useAnswer } from '../stage/stage';
import type { Size } from '../ui/use-size';
import { chartOfPlot } from '../view/chart-settings';
import type { Plot } from '../view/view';
import type { Area } from './axes';
import { PanZoom } from './PanZoom';

const HEADER = 44;

interface PanelProps {
  plot: Plot;
  domain: Domain;
  size: Size;
  area: Area;
  x: Limits;
}

function Panel({ plot, domain, size, area, x }: PanelProps): ReactElement | undefined {
  const profile = useAnswer(plot.field, 'line');
  const probe = usePaneView((view) => view.probe);
  const { interactive, omit } = useLook();
  if (!profile) return undefined;
  const graph = profileGraph(chartOfPlot(plot, { domain }), [{ label: 'Cells', colour: 'accent', profile }]);
  const cursor = omit.includes('marks') ? undefined : probe?.[0];
  const inSight = { min: domain.min.with(0, x.min), max: domain.max.with(0, x.max) } as Domain;
  return (
    <g aria-label={`Plot of ${plot.field}`}>
      <GraphDrawing graph={{ ...graph, title: '', cursor }} {...{ size, area, x }} />
      {interactive && <PanZoom area={area} span={[area.right - area.left, 1]} />}
      <Picker
        area={area}
        pointAt={([pixel]) => tidied([scaleOf(x, area.left, area.right).invert(pixel), 0, 0], inSight)}
      />
    </g>
  );
}

/** A 1D run: a panel for each field, with a dot for each cell and the known solution as a line. */
export function LinePlots({ domain, size }: { domain: Domain; size: Size }): ReactElement {
  const { min, max } = domain;
  const plots = usePaneView((view) => view.plots);
  const { centre, zoom } = usePaneView((view) => view.focus);
  const at = (offset: number): number => min[0] + (centre[0] + offset / zoom) * (max[0] - min[0]);
  const x: Limits = { min: at(-0.5), max: at(0.5), scale: 'linear' };
  const { onDrawn } = useLook();
  useEffect(() => onDrawn?.({}), [onDrawn]);
  const showsLevels = useShows('levels');
  const columns = plots.length > 2 ? 2 : 1;
  const [width, height] = [size.width / columns, (size.height - HEADER) / Math.ceil(plots.length / columns)];

  return (
    <Overlay size={size} showsLevels={showsLevels}>
      {plots.map((plot, place) => {
        const [left, top] = [(place % columns) * width, HEADER + Math.floor(place / columns) * height];
        const area = { left: left + 64, right: left + width - 24, top: top + 32, bottom: top + height - 48 };
        return <Panel key={place} {...{ plot, domain, size, area, x }} />;
      })}
    </Overlay>
  );
}

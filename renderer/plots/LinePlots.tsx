import { useEffect, useId, type ReactElement } from 'react';
import { captionOf } from '../../solver/analysis/fields';
import type { Curve } from '../../solver/analysis/profile';
import { rangeOf } from '../../solver/analysis/range';
import type { Domain } from '../../solver/problem/problem';
import { limitsFor, scaleOf, type Limits } from '../colour/limits';
import { levelColours } from '../colour/maps';
import { Overlay } from '../scene/Overlay';
import { useLook, usePaneView, useShows } from '../scene/pane-context';
import { useAnswer } from '../stage/stage';
import { useInk } from '../ui/ink';
import type { Size } from '../ui/use-size';
import type { Plot } from '../view/view';
import { Axes, FieldTitle, type Area } from './axes';
import { PanZoom } from './PanZoom';

const HEADER = 44;

function withMargin(limits: Limits): Limits {
  const scale = scaleOf(limits, 0, 1).clamp(false);
  return { ...limits, min: scale.invert(-0.06), max: scale.invert(1.06) };
}

function Panel({ plot, area, x }: { plot: Plot; area: Area; x: Limits }): ReactElement | undefined {
  const profile = useAnswer(plot.field, 'profile');
  const ink = useInk();
  const clip = useId();
  const { interactive } = useLook();
  if (!profile) return undefined;

  const { reference, levels } = profile;
  const range = rangeOf(Float32Array.from([...profile.values, ...(reference?.values ?? [])]));
  const y = withMargin(limitsFor(range, plot));
  const across = scaleOf(x, area.left, area.right).clamp(false);
  const up = scaleOf(y, area.bottom, area.top);
  const pointsOf = (curve: Curve): string[] =>
    Array.from(curve.values, (value, at) =>
      Number.isNaN(value) ? '' : `${across(curve.x[at]).toFixed(1)},${up(value).toFixed(1)}`,
    );
  const points = pointsOf(profile);
  const field = captionOf(plot.field);

  return (
    <g aria-label={`Plot of ${field.name}`}>
      <FieldTitle field={field} x={area.left} y={area.top - 10} />
      <clipPath id={clip}>
        <rect x={area.left} y={area.top} width={area.right - area.left} height={area.bottom - area.top} />
      </clipPath>
      <g clipPath={`url(#${clip})`} fill="none">
        <polyline
          points={(reference ? pointsOf(reference) : points).join(' ')}
          stroke={reference ? ink.accent : ink.axis}
        />
        {[...new Set(levels)].map((level) => (
          // A stroke of no length with round caps is a dot, so one path holds all the cells of a level.
          <path
            key={level}
            d={points.map((point, at) => (point && levels[at] === level ? `M${point}h0` : '')).join('')}
            stroke={levelColours[level]}
            strokeWidth={4}
            strokeLinecap="round"
          />
        ))}
      </g>
      {reference && (
        <text x={area.right} y={area.top - 10} textAnchor="end" fill={ink.accent}>
          — {reference.label}
        </text>
      )}
      {plot.scale === 'log' && (
        <text x={area.left + 8} y={area.top + 16}>
          {y.note}
        </text>
      )}
      <Axes area={area} x={x} y={y} />
      {interactive && <PanZoom area={area} span={[area.right - area.left, 1]} />}
    </g>
  );
}

/** A 1D run: a panel for each field, with a dot for each cell and the known solution as a line. */
export function LinePlots({ domain: { min, max }, size }: { domain: Domain; size: Size }): ReactElement {
  const plots = usePaneView((view) => view.plots);
  const { centre, zoom } = usePaneView((view) => view.focus);
  const at = (offset: number): number => min[0] + (centre[0] + offset / zoom) * (max[0] - min[0]);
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
        return (
          <Panel key={place} plot={plot} area={area} x={{ min: at(-0.5), max: at(0.5), scale: 'linear' }} />
        );
      })}
    </Overlay>
  );
}

import { Box, Slider, Typography } from '@mui/material';
import { useMemo, type KeyboardEvent, type ReactElement } from 'react';
import type { Run } from '../../../electron/contract';
import { isSnapshot, type State } from '../../../solver/store/states';
import { frameNear, timelineOf } from '../../data/frames';
import { formatNumber } from '../../ui/format';

/** The slider's own steps, which are far finer than its pixels. It moves from state to state. */
const STEPS = 1e5;
const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  Home: -Infinity,
  End: Infinity,
};

/** Short ticks under the rail. They are one path, since there may be thousands. */
function SnapshotTicks({ run }: { run: Run }): ReactElement {
  const path = useMemo(
    () =>
      timelineOf(run)
        .filter(isSnapshot)
        .map(({ time }) => `M${((1000 * time) / run.problem.time.end).toFixed(2)} 0v1`)
        .join(''),
    [run],
  );
  return (
    <Box
      component="svg"
      role="img"
      aria-label="Snapshots"
      viewBox="0 0 1000 1"
      preserveAspectRatio="none"
      sx={{ position: 'absolute', top: 'calc(50% + 6px)', width: '100%', height: 4, color: 'text.secondary' }}
    >
      <path d={path} stroke="currentColor" strokeOpacity={0.55} vectorEffect="non-scaling-stroke" />
    </Box>
  );
}

interface Props {
  run: Run;
  shown?: State;
  /** Why snapshots are missing from it. */
  note?: string;
  /** To a place in the run's timeline. */
  jump(place: number): void;
}

/** Frames are tall marks on the rail. The arrow keys go to the next state, and the page keys to the next frame. */
export function TimeSlider({ run, shown, note, jump }: Props): ReactElement {
  const { frames, snapshots, problem } = run;
  const states = timelineOf(run);
  const marks = useMemo(() => frames.map(({ time }) => ({ value: time })), [frames]);
  const jumpTo = (state?: State): void => state && jump(states.indexOf(state));
  const press = (event: KeyboardEvent): void => {
    if (!shown) return;
    if (event.key in KEY_STEPS) jump(states.indexOf(shown) + KEY_STEPS[event.key]);
    else if (event.key === 'PageUp') jumpTo(frames.find(({ time }) => time > shown.time));
    else if (event.key === 'PageDown') jumpTo(frames.findLast(({ time }) => time < shown.time));
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <Box sx={{ position: 'relative', display: 'flex', flex: 1, mx: 2.5 }}>
      {snapshots.length > 0 && <SnapshotTicks run={run} />}
      {note && (
        <Typography
          role="note"
          variant="caption"
          color="textSecondary"
          noWrap
          title={note}
          sx={{ position: 'absolute', top: 'calc(50% + 8px)', width: '100%' }}
        >
          {note}
        </Typography>
      )}
      <Slider
        aria-label="Time"
        max={problem.time.end}
        step={problem.time.end / STEPS}
        marks={marks}
        onKeyDownCapture={press}
        disabled={!shown}
        value={shown?.time ?? 0}
        valueLabelDisplay="auto"
        valueLabelFormat={(time) => `t = ${formatNumber(time)}`}
        onChange={(_, time) => jumpTo(frameNear(run, time))}
        sx={{ '& .MuiSlider-mark': { height: 8, opacity: 0.6, bgcolor: 'primary.main' } }}
      />
    </Box>
  );
}

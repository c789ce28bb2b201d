import Pause from '@mui/icons-material/PauseRounded';
import PlayArrow from '@mui/icons-material/PlayArrowRounded';
import Stop from '@mui/icons-material/StopRounded';
import { Button, LinearProgress, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { LiveRun, Run } from '../../electron/contract';
import { attempt, busyRun, useSession } from '../shell/session';
import { formatCount, formatDuration, formatNumber, formatRate } from '../ui/format';
import { editView } from '../view/store';

const phaseNames = {
  starting: 'Starting',
  running: 'Running',
  pausing: 'Pausing',
  paused: 'Paused',
  stopping: 'Saving a checkpoint',
  ended: 'Ended',
};

const button = {
  variant: 'outlined',
  color: 'inherit',
  size: 'small',
  sx: { borderColor: 'divider', minWidth: 88 },
} as const;

function Progress({ live: { phase, progress } }: { live: LiveRun }): ReactElement {
  const percent = progress ? (100 * progress.time) / progress.endTime : 0;
  const details = progress && [
    `${formatCount(progress.cells)} cells`,
    progress.updatesPerSecond > 0 && `${formatRate(progress.updatesPerSecond)} updates/s`,
    phase === 'running' &&
      progress.secondsLeft !== undefined &&
      `${formatDuration(progress.secondsLeft)} left`,
  ];
  return (
    <Stack
      spacing={0.75}
      sx={{ width: 460, mr: 1, '& p': { fontVariantNumeric: 'tabular-nums' } }}
      title={progress && `${progress.backend} backend, ${progress.threads} threads`}
    >
      <Stack direction="row" sx={{ justifyContent: 'space-between' }}>
        <Typography variant="body2" role="status">
          {phaseNames[phase]} · {Math.floor(percent)}%
        </Typography>
        <Typography variant="body2" color="textSecondary">
          {details?.filter(Boolean).join(' · ')}
        </Typography>
      </Stack>
      <LinearProgress
        variant="determinate"
        value={percent}
        sx={{ borderRadius: 1, '& span': { transition: 'none' } }}
      />
    </Stack>
  );
}

function LiveControls({ live }: { live: LiveRun }): ReactElement {
  const isHeld = live.phase === 'paused' || live.phase === 'pausing';
  const disabled = live.phase === 'stopping';
  return (
    <>
      <Progress live={live} />
      <Button
        {...button}
        disabled={disabled}
        startIcon={isHeld ? <PlayArrow /> : <Pause />}
        onClick={() => attempt(rapidity.controlRun(isHeld ? 'resume' : 'pause'))}
      >
        {isHeld ? 'Resume' : 'Pause'}
      </Button>
      <Button
        {...button}
        disabled={disabled}
        startIcon={<Stop />}
        onClick={() => attempt(rapidity.controlRun('stop'))}
      >
        Stop
      </Button>
    </>
  );
}

export function RunControls({ run: { directory, frames, problem } }: { run: Run }): ReactElement {
  const live = useSession((session) => (session.live?.directory === directory ? session.live : undefined));
  const isBusy = useSession((session) => busyRun(session) !== undefined);
  if (live && isBusy) return <LiveControls live={live} />;

  const reached = frames.at(-1)?.time;
  const status = (text: string): ReactElement => (
    <Typography variant="body2" color="textSecondary" role="status">
      {text}
    </Typography>
  );
  if (reached === undefined) return status('No frames');
  if (reached >= problem.time.end) {
    return status(live?.progress ? `Finished in ${formatDuration(live.progress.wallSeconds)}` : 'Finished');
  }
  const goOn = (): void => attempt(rapidity.continueRun(directory).then(() => editView({ frame: 'latest' })));
  return (
    <>
      {status(`Stopped at t = ${formatNumber(reached)} of ${formatNumber(problem.time.end)}`)}
      <Button {...button} disabled={isBusy} startIcon={<PlayArrow />} onClick={goOn}>
        Continue
      </Button>
    </>
  );
}

import ChevronLeft from '@mui/icons-material/ChevronLeftRounded';
import ChevronRight from '@mui/icons-material/ChevronRightRounded';
import LastPage from '@mui/icons-material/LastPageRounded';
import Pause from '@mui/icons-material/PauseRounded';
import PlayArrow from '@mui/icons-material/PlayArrowRounded';
import { Stack, Tooltip, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { Run } from '../../../electron/contract';
import { listOf } from '../../../solver/analysis/held-fields';
import { isSnapshot, type State } from '../../../solver/store/states';
import { frameOf, timelineOf } from '../../data/frames';
import { noteOnLacking } from '../../data/usable-snapshots';
import { fieldsOfView, useRunFor } from '../../scene/view-queries';
import { ToolButton } from '../../ui/controls';
import { useView } from '../../view/store';
import { PlaybackSettings } from './PlaybackSettings';
import { TimeSlider } from './TimeSlider';
import { goToFrame, usePlayback } from './use-playback';
import { useTimeKeys } from './use-time-keys';

function StateName({ run: { frames }, frame }: { run: Run; frame: State }): ReactElement {
  if (!isSnapshot(frame)) return <>{`Frame ${frame.index} of ${frames.at(-1)?.index}`}</>;
  return (
    <Tooltip
      title={`For pictures only: it holds ${listOf(frame.fields)}, rounded. The tall marks are frames.`}
      describeChild
    >
      <span>Snapshot</span>
    </Tooltip>
  );
}

export function Timeline({ run: whole }: { run: Run }): ReactElement {
  const view = useView();
  const run = useRunFor(whole, view);
  const note = run === whole ? undefined : noteOnLacking(whole, fieldsOfView(view, whole.problem));
  const frames = timelineOf(run);
  const frame = frameOf(run, view.frame);
  const place = frame ? frames.indexOf(frame) : 0;
  const isLast = place >= frames.length - 1;
  const [isPlaying, setPlaying] = usePlayback(run, place);

  const jump = (target: number): void => {
    setPlaying(false);
    goToFrame(run, target);
  };
  const togglePlayback = (): void => {
    if (frames.length < 2) return;
    if (!isPlaying && isLast) goToFrame(run, 0);
    setPlaying(!isPlaying);
  };
  useTimeKeys((step) => frame && jump(place + step), togglePlayback);

  return (
    <Stack
      direction="row"
      sx={{
        alignItems: 'center',
        flex: '0 0 52px',
        px: 2,
        gap: 0.25,
        bgcolor: 'background.paper',
        borderTop: 1,
        borderColor: 'divider',
      }}
    >
      <ToolButton label="Previous frame" disabled={place === 0} onClick={() => jump(place - 1)}>
        <ChevronLeft />
      </ToolButton>
      <ToolButton
        label={isPlaying ? 'Halt playback' : 'Play'}
        disabled={frames.length < 2}
        onClick={togglePlayback}
      >
        {isPlaying ? <Pause /> : <PlayArrow />}
      </ToolButton>
      <ToolButton label="Next frame" disabled={isLast} onClick={() => jump(place + 1)}>
        <ChevronRight />
      </ToolButton>
      <ToolButton label="Follow the newest frame" disabled={isLast} onClick={() => jump(Infinity)}>
        <LastPage />
      </ToolButton>
      <TimeSlider {...{ run, jump, note }} shown={frame} />
      <Typography variant="body2" color="textSecondary" align="right" sx={{ flex: '0 0 104px' }}>
        {frame && <StateName {...{ run, frame }} />}
      </Typography>
      <PlaybackSettings />
    </Stack>
  );
}

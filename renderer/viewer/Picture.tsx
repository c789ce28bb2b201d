import Close from '@mui/icons-material/CloseRounded';
import { Box, Stack, Typography } from '@mui/material';
import type { KeyboardEvent, ReactElement, ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Run } from '../../electron/contract';
import { runColours } from '../charts/load';
import { comparedFrameStore, mainFrameStore, useLoadedFrame } from '../data/loaded-frame';
import { runLabels } from '../data/run-labels';
import { COLOUR_BAR_ROOM } from '../drawing/area';
import type { Part } from '../drawing/pane-context';
import { Notices } from '../runs/Notices';
import { Pane } from '../scene/Pane';
import { compareWith, useComparison } from '../state/comparison';
import { busyRun, showError, useSession } from '../state/session';
import { ToolButton } from '../ui/controls';
import { folderName } from '../ui/format';
import { useInk } from '../ui/ink';
import { useSize, type Size } from '../ui/use-size';
import { useView } from '../view/store';
import { handleCameraKey } from './camera-keys';
import { ComparedPane } from './ComparedPane';
import { PictureTools } from './PictureTools';
import { ToolHint } from './ToolHint';

const CAPTION_HEIGHT = 44;
/** The run on the right carries the colour bar for both. */
const SHARED: Part[] = ['colour bar'];

function EmptyMessage({ run }: { run: Run }): ReactElement | undefined {
  const isStarting = useSession((session) => busyRun(session)?.directory === run.directory);
  const isQueued = useSession((session) => session.queue.includes(run.directory));
  const { frame, isLoading } = useLoadedFrame((loaded) => loaded);
  if (frame) return undefined;
  const whenIdle = isQueued ? 'Waiting in the queue…' : 'This run has no frames.';
  const withoutFrames = isStarting ? 'Building the first mesh…' : whenIdle;
  const withFrames = isLoading ? 'Reading the frame…' : 'This frame cannot be shown.';
  return (
    <Typography color="textSecondary" sx={{ position: 'absolute', top: 12, left: 20 }}>
      {run.frames.length === 0 ? withoutFrames : withFrames}
    </Typography>
  );
}

/** The name of one of two runs, in the colour that it has in the charts. */
function Caption({
  place,
  label,
  children,
}: {
  place: number;
  label: string;
  children?: ReactNode;
}): ReactElement {
  const colour = useInk()[runColours[place]];
  return (
    <Stack
      direction="row"
      spacing={1}
      sx={{ alignItems: 'center', height: CAPTION_HEIGHT, pl: 2.5, pr: place * 21 }}
    >
      <Box sx={{ flex: '0 0 14px', height: 3, borderRadius: 1, bgcolor: colour }} />
      <Typography variant="subtitle2" component="h2" noWrap>
        {label}
      </Typography>
      {children}
    </Stack>
  );
}

export function Picture({ run }: { run: Run }): ReactElement {
  const [ref, whole] = useSize();
  const view = useView();
  const other = useComparison();
  const isLoading = [
    useStore(mainFrameStore, (loaded) => loaded.isLoading),
    useStore(comparedFrameStore, (loaded) => loaded.isLoading),
  ];
  const { domain } = run.problem;
  const isPair = other.directory !== undefined;
  const labels = other.run
    ? runLabels([run, other.run])
    : [run.directory, other.directory ?? ''].map(folderName);

  // Both runs get the same room for the domain, and so the same scale.
  const barRoom = domain.dimensions > 1 ? COLOUR_BAR_ROOM : 0;
  const size: Size | undefined =
    whole &&
    (isPair
      ? { width: Math.floor((whole.width - barRoom) / 2), height: whole.height - CAPTION_HEIGHT }
      : whole);
  const cameraSize = size && { ...size, barRoom: isPair ? 0 : barRoom };
  const press = (event: KeyboardEvent): void => {
    if (cameraSize) handleCameraKey(event, domain, cameraSize);
  };
  return (
    <Box
      ref={ref}
      role="figure"
      aria-label="Picture"
      aria-busy={isLoading.includes(true)}
      tabIndex={0}
      onKeyDown={press}
      sx={{
        flex: 1,
        minHeight: 0,
        position: 'relative',
        overflow: 'hidden',
        outline: 'none',
        '&:not(:hover) .on-hover': { opacity: 0 },
        // An outline of the box itself would lie under the canvas.
        '&:focus-visible::after': {
          content: '""',
          position: 'absolute',
          inset: 0,
          border: 1,
          borderColor: 'primary.main',
          pointerEvents: 'none',
        },
      }}
    >
      {size && (
        <Box sx={{ position: 'absolute', width: size.width }}>
          {isPair && <Caption place={0} label={labels[0]} />}
          <Box sx={{ position: 'relative' }}>
            <Pane
              interactive
              {...{ run, view, ...size }}
              omit={isPair ? SHARED : []}
              frameStore={mainFrameStore}
              onError={showError}
            />
            <EmptyMessage run={run} />
          </Box>
        </Box>
      )}
      {size && isPair && (
        <Box
          sx={{
            position: 'absolute',
            left: size.width,
            right: 0,
            height: '100%',
            borderLeft: 1,
            borderColor: 'divider',
          }}
        >
          <Caption place={1} label={labels[1]}>
            <ToolButton label="End the comparison" onClick={() => compareWith(undefined)}>
              <Close sx={{ fontSize: 14 }} />
            </ToolButton>
          </Caption>
          <ComparedPane beside={run} size={{ ...size, width: size.width + barRoom }} />
        </Box>
      )}
      {cameraSize && <PictureTools problem={run.problem} size={cameraSize} />}
      <ToolHint />
      <Notices directory={run.directory} />
    </Box>
  );
}

import FitScreen from '@mui/icons-material/FitScreenRounded';
import { Box, Typography } from '@mui/material';
import { type ReactElement } from 'react';
import type { Run } from '../../electron/contract';
import { Notices } from '../run/Notices';
import { busyRun, showError, useSession } from '../shell/session';
import { mainStage, useStage } from '../stage/stage';
import { ToolButton } from '../ui/controls';
import { useSize } from '../ui/use-size';
import { useView } from '../view/store';
import { CameraMenu } from './CameraMenu';
import { Pane } from './Pane';
import { showWholeDomain, steer } from './steering';

function EmptyMessage({ run }: { run: Run }): ReactElement | undefined {
  const isStarting = useSession((session) => busyRun(session)?.directory === run.directory);
  const { frame, isLoading } = useStage((stage) => stage);
  if (frame) return undefined;
  const withoutFrames = isStarting ? 'Building the first mesh…' : 'This run has no frames.';
  const withFrames = isLoading ? 'Reading the frame…' : 'This frame cannot be shown.';
  return (
    <Typography color="textSecondary" sx={{ position: 'absolute', top: 12, left: 20 }}>
      {run.frames.length === 0 ? withoutFrames : withFrames}
    </Typography>
  );
}

export function Picture({ run }: { run: Run }): ReactElement {
  const [ref, size] = useSize();
  const isLoading = useStage((stage) => stage.isLoading);
  const view = useView();
  const { domain } = run.problem;
  return (
    <Box
      ref={ref}
      role="figure"
      aria-label="Picture"
      aria-busy={isLoading}
      tabIndex={0}
      onKeyDown={(event) => size && steer(event, domain, size)}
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
      {size && <Pane interactive {...{ run, view, ...size }} stage={mainStage} onError={showError} />}
      <EmptyMessage run={run} />
      <Box
        sx={{
          position: 'absolute',
          top: 8,
          right: 8,
          display: 'flex',
          borderRadius: 1,
          bgcolor: 'background.default',
        }}
      >
        {size && domain.dimensions === 3 && <CameraMenu domain={domain} size={size} />}
        <ToolButton label="Show the whole domain" onClick={showWholeDomain}>
          <FitScreen fontSize="small" />
        </ToolButton>
      </Box>
      <Notices directory={run.directory} />
    </Box>
  );
}

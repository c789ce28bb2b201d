import { Box, ListItemButton, ListItemText, Typography } from '@mui/material';
import { useEffect, useState, type ReactElement } from 'react';
import type { ListedRun } from '../../electron/contract';
import { attempt, busyRun, useSession } from '../shell/session';
import { folderName, formatNumber } from '../ui/format';

function stateOf({ frames, endTime }: ListedRun): string {
  const time = frames.at(-1)?.time ?? 0;
  return time < endTime ? `stopped at t = ${formatNumber(time, 3)}` : 'finished';
}

export function RecentRuns(): ReactElement {
  const busyDirectory = useSession((session) => busyRun(session)?.directory);
  const phase = useSession((session) => session.live?.phase);
  const [runs, setRuns] = useState<ListedRun[]>();
  useEffect(() => attempt(rapidity.listRuns().then(setRuns)), [phase]);

  return (
    <Box sx={{ px: 1, pt: 1.5 }}>
      <Typography variant="overline" component="h2" sx={{ px: 1 }}>
        Recent runs
      </Typography>
      {runs?.length === 0 && (
        <Typography variant="body2" color="textSecondary" sx={{ p: 1 }}>
          None yet. Every run is saved as it goes, and is listed here.
        </Typography>
      )}
      {runs?.map((run) => (
        <ListItemButton
          key={run.directory}
          dense
          title={run.directory}
          onClick={() => attempt(rapidity.openRun(run.directory))}
          sx={{ borderRadius: 1, px: 1 }}
        >
          <ListItemText
            primary={run.name}
            secondary={`${folderName(run.directory)} · ${run.directory === busyDirectory ? phase : stateOf(run)}`}
          />
        </ListItemButton>
      ))}
    </Box>
  );
}

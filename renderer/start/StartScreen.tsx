import Description from '@mui/icons-material/DescriptionOutlined';
import FolderOpen from '@mui/icons-material/FolderOpenOutlined';
import { Box, Button, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { attempt, useSession } from '../shell/session';
import { TopBar } from '../shell/TopBar';
import { ProblemList } from './ProblemList';
import { RecentRuns } from './RecentRuns';
import { SetupForm } from './SetupForm';

const column = { overflowY: 'auto', minWidth: 0 } as const;
const side = { ...column, flex: '0 0 300px', bgcolor: 'background.paper', borderColor: 'divider' };

export function StartScreen(): ReactElement {
  const source = useSession((session) => session.setup.source);
  return (
    <Stack sx={{ height: '100vh' }}>
      <TopBar>
        <Typography variant="h6" component="h1" sx={{ fontWeight: 600 }}>
          Rapidity
        </Typography>
        <Typography variant="body2" color="textSecondary" sx={{ flex: 1, pt: 0.4 }}>
          Special-relativistic hydrodynamics and MHD
        </Typography>
        <Button
          color="inherit"
          startIcon={<Description />}
          onClick={() => attempt(rapidity.browse('problem'))}
        >
          Open problem file…
        </Button>
        <Button color="inherit" startIcon={<FolderOpen />} onClick={() => attempt(rapidity.browse('run'))}>
          Open run…
        </Button>
      </TopBar>
      <Stack direction="row" sx={{ flex: 1, minHeight: 0 }}>
        <Box component="nav" aria-label="Problems" sx={{ borderRight: 1, ...side }}>
          <ProblemList />
        </Box>
        <Box component="main" sx={{ ...column, flex: 1 }}>
          <SetupForm key={source} />
        </Box>
        <Box component="nav" aria-label="Recent runs" sx={{ borderLeft: 1, ...side }}>
          <RecentRuns />
        </Box>
      </Stack>
    </Stack>
  );
}

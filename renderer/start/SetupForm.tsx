import PlayArrow from '@mui/icons-material/PlayArrowRounded';
import { Alert, Box, Button, Stack, TextField, Typography } from '@mui/material';
import { useEffect, useState, type ReactElement } from 'react';
import type { Setup } from '../../electron/contract';
import type { Problem } from '../../solver/problem/problem';
import { attempt, busyRun, useSession } from '../shell/session';
import { Choice, Row } from '../ui/controls';
import { formatNumber } from '../ui/format';
import { ProblemFacts } from './ProblemFacts';

const qualityHints = {
  quick: 'Sized for a laptop.',
  paper: 'The published settings, which can take hours.',
};

/** The last problem that the set-up resolved to, and what is wrong with the set-up now, if anything. */
function useChecked(setup: Setup): { problem?: Problem; fault?: string } {
  const [checked, setChecked] = useState<{ problem?: Problem; fault?: string }>({});
  // A set-up that is faulty from the start still needs a form to be mended in.
  useEffect(() => {
    const plain: Setup = { source: setup.source, quality: 'quick', parameters: {} };
    rapidity.checkSetup(plain).then(
      (problem) => setChecked((now) => ({ problem, ...now })),
      () => {},
    );
  }, [setup.source]);
  useEffect(() => {
    rapidity.checkSetup(setup).then(
      (problem) => setChecked({ problem }),
      ({ message }: Error) => setChecked(({ problem }) => ({ problem, fault: message })),
    );
  }, [setup]);
  return checked;
}

function BusyNotice(): ReactElement | undefined {
  const busy = useSession(busyRun);
  if (!busy) return undefined;
  const show = (
    <Button size="small" color="inherit" onClick={() => attempt(rapidity.openRun(busy.directory))}>
      Show
    </Button>
  );
  return (
    <Alert severity="info" action={show}>
      “{busy.title}” is {busy.phase}. Stop it to start another run.
    </Alert>
  );
}

export function SetupForm(): ReactElement {
  const setup = useSession((session) => session.setup);
  const edit = (change: Partial<Setup>): void => useSession.setState({ setup: { ...setup, ...change } });
  const { problem, fault } = useChecked(setup);
  const isBusy = useSession((session) => busyRun(session) !== undefined);
  const parameters = Object.entries(problem?.parameters ?? {});

  return (
    <Stack spacing={3} useFlexGap sx={{ maxWidth: 720, mx: 'auto', p: 4, pt: '6vh' }}>
      {problem && (
        <>
          <Stack spacing={1}>
            <Typography variant="h4" component="h2" sx={{ fontWeight: 600, fontSize: 28 }}>
              {problem.title}
            </Typography>
            <Typography>{problem.description}</Typography>
            <Typography variant="caption" color="textSecondary">
              {problem.source}
            </Typography>
          </Stack>
          <Row>
            <Button
              variant="contained"
              size="large"
              startIcon={<PlayArrow />}
              disabled={isBusy || fault !== undefined}
              onClick={() => attempt(rapidity.startRun(setup))}
              sx={{ px: 4, mr: 1 }}
            >
              Run
            </Button>
            <Choice
              label="Quality"
              value={setup.quality}
              options={[
                ['quick', 'Quick'],
                ['paper', 'Paper'],
              ]}
              onChange={(quality) => edit({ quality })}
            />
            <Typography variant="body2" color="textSecondary">
              {qualityHints[setup.quality]}
            </Typography>
          </Row>
          <BusyNotice />
          <Box sx={{ p: 2, border: 1, borderColor: 'divider', borderRadius: 1 }}>
            <ProblemFacts problem={problem} />
          </Box>
        </>
      )}
      {parameters.length > 0 && (
        <div>
          <Typography variant="overline" component="h3">
            Parameters
          </Typography>
          <Box
            sx={{
              display: 'grid',
              gridTemplateColumns: 'repeat(auto-fill, minmax(130px, 1fr))',
              gap: 2,
              mt: 1,
            }}
          >
            {parameters.map(([name, value]) => (
              <TextField
                key={name}
                label={name}
                value={
                  Object.hasOwn(setup.parameters, name) ? setup.parameters[name] : formatNumber(value, 10)
                }
                error={fault?.includes(`parameters.${name}:`)}
                onChange={({ target }) => edit({ parameters: { ...setup.parameters, [name]: target.value } })}
                slotProps={{ htmlInput: { maxLength: 200 } }}
              />
            ))}
          </Box>
        </div>
      )}
      {fault && <Alert severity="error">{fault}</Alert>}
    </Stack>
  );
}

import PlayArrow from '@mui/icons-material/PlayArrowRounded';
import { Alert, Box, Button, Skeleton, Stack } from '@mui/material';
import { memo, useState, type ReactElement } from 'react';
import type { Forecast } from '../../../solver/setup/forecast';
import { busyRun, useSession } from '../../state/session';
import { changeDraft, runDraft, type SetupDraft } from '../../state/setup-draft';
import { Choice, Note, Section } from '../../ui/controls';
import { Costs } from './Costs';
import { InitialPreview } from './InitialPreview';
import { SlurmDialog } from './SlurmDialog';
import { SweepDialog } from './SweepDialog';
import type { Fault } from './use-forecast';

const Preview = memo(InitialPreview);

const qualityHints = {
  quick: 'Sized for a laptop.',
  paper: 'The published settings, which can take hours.',
};

interface LauncherProps {
  draft: SetupDraft;
  hasPaper: boolean;
  forecast?: Forecast;
  fault?: Fault;
  /** Whether the forecast or fault is that of the draft as it is now. */
  isCurrent: boolean;
}

/** What the run would be and cost, and the buttons that start it. */
export function Launcher({ draft, hasPaper, forecast, fault, isCurrent }: LauncherProps): ReactElement {
  const isBusy = useSession((session) => busyRun(session) !== undefined);
  const [isSweeping, setSweeping] = useState(false);
  const [isExporting, setExporting] = useState(false);
  const isRefused = fault !== undefined && isCurrent;
  const missing = fault ? (
    <Note>This shows once the file is mended.</Note>
  ) : (
    <Skeleton variant="rounded" animation={false} height={120} />
  );
  return (
    <Stack component="aside" aria-busy={!isCurrent} sx={{ minHeight: 0, bgcolor: 'background.paper' }}>
      <Box sx={{ flex: 1, overflow: 'hidden auto', opacity: fault ? 0.45 : 1 }}>
        <Section title="Preview">{forecast ? <Preview forecast={forecast} /> : missing}</Section>
        <Section title="Estimate">{forecast ? <Costs forecast={forecast} /> : missing}</Section>
      </Box>
      <Stack spacing={1} sx={{ p: 2 }}>
        {fault && (
          <Alert
            severity="error"
            icon={false}
            sx={{ overflowWrap: 'anywhere', maxHeight: '30vh', overflowY: 'auto' }}
          >
            {fault.message}
          </Alert>
        )}
        {(hasPaper || draft.quality === 'paper') && (
          <>
            <Choice
              fullWidth
              label="Quality"
              value={draft.quality}
              options={[
                ['quick', 'Quick'],
                ['paper', 'Paper'],
              ]}
              onChange={(quality) => changeDraft({ quality })}
            />
            <Note>{qualityHints[draft.quality]}</Note>
          </>
        )}
        <Stack direction="row" spacing={1}>
          <Button
            variant="contained"
            size="large"
            startIcon={<PlayArrow />}
            disabled={isRefused}
            onClick={runDraft}
            sx={{ flex: 1 }}
          >
            {isBusy ? 'Add to the queue' : 'Run'}
          </Button>
          <Button variant="outlined" disabled={isRefused || !forecast} onClick={() => setSweeping(true)}>
            Sweep…
          </Button>
        </Stack>
        <Button size="small" disabled={isRefused || !forecast} onClick={() => setExporting(true)}>
          Export a Slurm job…
        </Button>
      </Stack>
      {isExporting && forecast && (
        <SlurmDialog draft={draft} title={forecast.problem.title} onClose={() => setExporting(false)} />
      )}
      {isSweeping && forecast && (
        <SweepDialog draft={draft} problem={forecast.problem} onClose={() => setSweeping(false)} />
      )}
    </Stack>
  );
}

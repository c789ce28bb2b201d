import { Alert, Box, Stack, Typography } from '@mui/material';
import { Fragment, type ReactElement } from 'react';
import { formatBytes } from '../../../solver/base/numbers';
import type { Forecast } from '../../../solver/setup/forecast';
import { Note } from '../../ui/controls';
import { formatCount, formatDuration } from '../../ui/format';

function shortages({ estimate, available }: Forecast): string[] {
  const places = { memory: 'this computer has', disk: 'the disk has free' };
  return (['memory', 'disk'] as const)
    .filter((kind) => estimate[kind] > available[kind])
    .map((kind) => `It may need more than the ${formatBytes(available[kind])} that ${places[kind]}.`);
}

export function Costs({ forecast }: { forecast: Forecast }): ReactElement {
  const { seconds, memory, disk, snapshots, cells } = forecast.estimate;
  const { domain, amr } = forecast.problem;
  const rounded = (value: number): number => Number(value.toPrecision(2));
  const finest = domain.cells.slice(0, domain.dimensions).map((count) => count * amr.factor ** amr.levels);
  const facts = {
    Time: `about ${formatDuration(rounded(seconds))}`,
    Memory: formatBytes(rounded(memory)),
    Disk: formatBytes(rounded(disk)),
    ...(snapshots !== undefined && { 'Of that, snapshots': formatBytes(rounded(snapshots)) }),
    Cells: formatCount(amr.levels > 0 ? rounded(cells) : cells),
    'Finest grid': finest.join(' × '),
  };
  return (
    <Stack spacing={1}>
      <Box component="dl" sx={{ display: 'grid', gridTemplateColumns: 'auto 1fr', gap: '2px 16px', m: 0 }}>
        {Object.entries(facts).map(([name, value]) => (
          <Fragment key={name}>
            <Typography component="dt" variant="body2" color="textSecondary">
              {name}
            </Typography>
            <Typography component="dd" variant="body2" align="right" aria-label={name}>
              {value}
            </Typography>
          </Fragment>
        ))}
      </Box>
      {amr.levels > 0 && <Note>These are rough: how much gets refined depends on the flow.</Note>}
      {[...shortages(forecast), ...forecast.warnings].map((text) => (
        <Alert key={text} severity="warning">
          {text}
        </Alert>
      ))}
    </Stack>
  );
}

import { MenuItem, TextField } from '@mui/material';
import { useCallback, useState, type ReactElement } from 'react';
import type { Run } from '../../electron/contract';
import { useLatest } from '../stage/use-latest';
import { Section } from '../ui/controls';
import { folderName } from '../ui/format';
import { compareWith, useComparison } from './store';

export function ComparePanel({ run }: { run: Run }): ReactElement {
  const chosen = useComparison((comparison) => comparison.directory);
  const [list, setList] = useState(() => () => rapidity.listRuns());
  const { value: listed = [] } = useLatest(list);
  const others = listed.filter(({ directory }) => directory !== run.directory);
  const refresh = useCallback(() => setList(() => () => rapidity.listRuns()), []);
  return (
    <Section title="Side by side">
      <TextField
        select
        value={chosen ?? ''}
        onChange={({ target }) => compareWith(target.value || undefined)}
        slotProps={{
          htmlInput: { 'aria-label': 'Run beside this one' },
          select: { displayEmpty: true, onOpen: refresh },
        }}
      >
        <MenuItem value="">No other run</MenuItem>
        {others.map(({ directory, name }) => (
          <MenuItem key={directory} value={directory}>
            {name} · {folderName(directory)}
          </MenuItem>
        ))}
        {chosen && !others.some(({ directory }) => directory === chosen) && (
          <MenuItem value={chosen}>{folderName(chosen)}</MenuItem>
        )}
      </TextField>
    </Section>
  );
}

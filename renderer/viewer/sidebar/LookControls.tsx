import { ListItemText, MenuItem, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { Section } from '../../ui/controls';
import { LOOK_NAMES, lookLabels, type LookName } from '../../view/looks';
import { editView, useView } from '../../view/store';

/** How a 3D scene is lit. */
export function LookControls(): ReactElement {
  const look = useView((view) => view.look);
  return (
    <Section title="Look">
      <TextField
        select
        value={look}
        onChange={({ target }) => editView({ look: target.value as LookName })}
        slotProps={{
          htmlInput: { 'aria-label': 'Look' },
          select: { renderValue: () => lookLabels[look].label },
        }}
      >
        {LOOK_NAMES.map((name) => (
          <MenuItem key={name} value={name}>
            <ListItemText primary={lookLabels[name].label} secondary={lookLabels[name].hint} />
          </MenuItem>
        ))}
      </TextField>
    </Section>
  );
}

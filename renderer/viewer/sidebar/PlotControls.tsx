import Close from '@mui/icons-material/CloseRounded';
import { Stack, ToggleButton } from '@mui/material';
import type { ReactElement } from 'react';
import { fieldsOf } from '../../../solver/problem/fields';
import type { Problem } from '../../../solver/problem/problem';
import { AddMenu } from '../../ui/AddMenu';
import { Section, ToolButton } from '../../ui/controls';
import { FieldName, FieldSelect } from '../../ui/FieldSelect';
import { editView, useView } from '../../view/store';
import { MOST_PLOTS } from '../../view/view';

export function PlotControls({ problem }: { problem: Problem }): ReactElement {
  const plots = useView((view) => view.plots);
  const others = fieldsOf(problem).filter(({ name }) => !plots.some(({ field }) => field === name));
  const add = (
    <AddMenu
      label="Add plot"
      disabled={plots.length >= MOST_PLOTS}
      options={others.map((field) => [field.name, <FieldName field={field} />])}
      onChoose={(field) => editView({ plots: [...plots, { field, scale: 'linear' }] })}
    />
  );
  return (
    <Section title="Plots" actions={add}>
      {plots.map((plot, place) => (
        <Stack key={place} direction="row" spacing={0.5} sx={{ alignItems: 'start' }}>
          <Stack spacing={1} sx={{ flex: 1, minWidth: 0 }}>
            <FieldSelect
              label={`Plot ${place + 1}`}
              problem={problem}
              value={plot.field}
              onChange={(field) => editView({ plots: plots.with(place, { ...plot, field }) })}
            />
          </Stack>
          <ToggleButton
            size="small"
            value="log"
            sx={{ height: 35 }}
            selected={plot.scale === 'log'}
            onChange={() =>
              editView({
                plots: plots.with(place, { ...plot, scale: plot.scale === 'log' ? 'linear' : 'log' }),
              })
            }
          >
            Log
          </ToggleButton>
          <ToolButton
            label="Remove plot"
            disabled={plots.length === 1}
            onClick={() => editView({ plots: plots.toSpliced(place, 1) })}
          >
            <Close sx={{ fontSize: 16, my: 0.5 }} />
          </ToolButton>
        </Stack>
      ))}
    </Section>
  );
}

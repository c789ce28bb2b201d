import Close from '@mui/icons-material/CloseRounded';
import { Box, Switch } from '@mui/material';
import type { ReactElement } from 'react';
import type { Problem } from '../../solver/problem/problem';
import { AddMenu } from '../ui/AddMenu';
import { Section, ToolButton } from '../ui/controls';
import { editView, useView } from '../view/store';
import { kindOf, layerKinds, type Layer } from './registry';

const MOST_LAYERS = 16;

function LayerSection({ layer, problem }: { layer: Layer; problem: Problem }): ReactElement {
  const { label, Controls } = kindOf(layer);
  const edit = (change: Partial<Layer>): void =>
    editView(({ layers }) => ({
      layers: layers.map((other) => (other.id === layer.id ? ({ ...other, ...change } as Layer) : other)),
    }));
  const remove = (): void =>
    editView(({ layers }) => ({ layers: layers.filter(({ id }) => id !== layer.id) }));
  const actions = (
    <>
      <Switch
        checked={layer.visible}
        onChange={(_, visible) => edit({ visible })}
        slotProps={{ input: { 'aria-label': `Show ${label.toLowerCase()}`, role: 'switch' } }}
      />
      {problem.domain.dimensions === 3 && (
        <ToolButton label={`Remove ${label.toLowerCase()}`} onClick={remove}>
          <Close sx={{ fontSize: 14 }} />
        </ToolButton>
      )}
    </>
  );
  return (
    <Section title={label} actions={actions}>
      {layer.visible && <Controls layer={layer} problem={problem} edit={edit} />}
    </Section>
  );
}

export function LayerPanel({ problem }: { problem: Problem }): ReactElement {
  const layers = useView((view) => view.layers);
  const add = (kind: Layer['kind']): void =>
    editView(({ colouring }) => ({ layers: [...layers, layerKinds[kind].create(problem, colouring.field)] }));
  return (
    <>
      {layers.map((layer) => (
        <LayerSection key={layer.id} layer={layer} problem={problem} />
      ))}
      {problem.domain.dimensions === 3 && (
        <Box sx={{ px: 1.5, py: 0.5, borderBottom: 1, borderColor: 'divider' }}>
          <AddMenu
            label="Add layer"
            disabled={layers.length >= MOST_LAYERS}
            options={Object.entries(layerKinds).map(([kind, { label }]) => [kind as Layer['kind'], label])}
            onChoose={add}
          />
        </Box>
      )}
    </>
  );
}

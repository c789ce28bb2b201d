import ChevronRight from '@mui/icons-material/ChevronRightRounded';
import Close from '@mui/icons-material/CloseRounded';
import { Box, ButtonBase, Stack, Switch, Typography } from '@mui/material';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import type { Problem } from '../../solver/problem/problem';
import { AddMenu } from '../ui/AddMenu';
import { ToolButton } from '../ui/controls';
import { MOST_LAYERS, suits, type Layer } from '../view/layer-settings';
import { editLayer, editView, useView } from '../view/store';
import { kindOf, layerKinds } from './registry';

interface Props {
  layer: Layer;
  problem: Problem;
  isOpen: boolean;
  setOpen(isOpen: boolean): void;
}

function LayerSection({ layer, problem, isOpen, setOpen }: Props): ReactElement {
  const { label, summary, Controls } = kindOf(layer);
  const section = useRef<HTMLElement>(null);
  useEffect(() => {
    if (isOpen) section.current?.scrollIntoView({ block: 'nearest' });
  }, [isOpen]);
  const edit = (change: Partial<Layer>): void => editLayer(layer.id, change);
  const remove = (): void =>
    editView(({ layers }) => ({ layers: layers.filter(({ id }) => id !== layer.id) }));
  return (
    <Box
      ref={section}
      component="section"
      aria-label={label}
      sx={{ borderBottom: 1, borderColor: 'divider' }}
    >
      <Stack direction="row" sx={{ alignItems: 'center', pr: 1.5 }}>
        <ButtonBase
          aria-label={`${label} settings`}
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
          sx={{
            flex: 1,
            minWidth: 0,
            height: 36,
            pl: 1.25,
            gap: 0.5,
            justifyContent: 'start',
            outlineOffset: -2,
          }}
        >
          <ChevronRight
            fontSize="small"
            sx={{ color: 'text.secondary', rotate: isOpen ? '90deg' : '0deg' }}
          />
          <Typography
            variant="body2"
            color={layer.visible ? 'textPrimary' : 'textSecondary'}
            sx={{ flexShrink: 0, fontWeight: 500 }}
          >
            {label}
          </Typography>
          <Typography variant="body2" color="textSecondary" noWrap sx={{ ml: 0.5 }}>
            {summary(layer, problem.domain)}
          </Typography>
        </ButtonBase>
        <Switch
          checked={layer.visible}
          onChange={(_, visible) => {
            edit({ visible });
            if (visible) setOpen(true);
          }}
          slotProps={{ input: { 'aria-label': `Show ${label.toLowerCase()}`, role: 'switch' } }}
        />
        <ToolButton label={`Remove ${label.toLowerCase()}`} onClick={remove}>
          <Close sx={{ fontSize: 14 }} />
        </ToolButton>
      </Stack>
      {isOpen && (
        <Stack spacing={1} sx={{ px: 2, pt: 0.25, pb: 1.5 }}>
          <Controls layer={layer} problem={problem} edit={edit} />
        </Stack>
      )}
    </Box>
  );
}

/** The layers as a list, with the settings of one of them unfolded. */
export function LayerPanel({ problem }: { problem: Problem }): ReactElement {
  const layers = useView((view) => view.layers);
  const [openId, setOpenId] = useState(layers.at(0)?.id);
  const offered = (Object.keys(layerKinds) as Layer['kind'][]).filter(
    (kind) =>
      suits(kind, problem) && !(layerKinds[kind].isSingle && layers.some((layer) => layer.kind === kind)),
  );
  const add = (kind: Layer['kind']): void => {
    const layer = layerKinds[kind].create(problem, useView.getState().colouring.field, layers);
    editView({ layers: [...layers, layer] });
    setOpenId(layer.id);
  };
  return (
    <>
      <Stack
        direction="row"
        sx={{ alignItems: 'center', height: 40, pl: 2, pr: 1.5, borderBottom: 1, borderColor: 'divider' }}
      >
        <Typography variant="subtitle2" component="h2" sx={{ flex: 1 }}>
          Layers
        </Typography>
        <AddMenu
          label="Add layer"
          disabled={layers.length >= MOST_LAYERS}
          options={offered.map((kind) => [kind, layerKinds[kind].label])}
          onChoose={add}
        />
      </Stack>
      {layers.map((layer) => (
        <LayerSection
          key={layer.id}
          layer={layer}
          problem={problem}
          isOpen={layer.id === openId}
          setOpen={(isOpen) => setOpenId(isOpen ? layer.id : undefined)}
        />
      ))}
    </>
  );
}

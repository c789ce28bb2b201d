import Lock from '@mui/icons-material/LockRounded';
import LockOpen from '@mui/icons-material/LockOpenRounded';
import { Box, MenuItem, TextField, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { fieldNamed } from '../../solver/analysis/fields';
import type { Problem } from '../../solver/problem/problem';
import { Choice, NumberField, Row, Section, ToolButton } from '../ui/controls';
import { FieldSelect } from '../ui/FieldSelect';
import { editView, useView } from '../view/store';
import type { Colouring, ScaleKind } from '../view/view';
import { colourMaps, defaultMap, sampleMap, type ColourMapName } from './maps';
import { useColourLimits } from './use-limits';

function MapSelect({
  value,
  onChange,
}: {
  value: ColourMapName;
  onChange(map: ColourMapName): void;
}): ReactElement {
  return (
    <TextField
      select
      value={value}
      onChange={({ target }) => onChange(target.value as ColourMapName)}
      slotProps={{ htmlInput: { 'aria-label': 'Colour map' } }}
    >
      {(Object.keys(colourMaps) as ColourMapName[]).map((name) => (
        <MenuItem key={name} value={name}>
          <Box
            component="span"
            sx={{
              display: 'inline-block',
              width: 36,
              height: 10,
              mr: 1,
              borderRadius: 0.5,
              background: `linear-gradient(90deg, ${sampleMap(name, 8).join()})`,
            }}
          />
          {colourMaps[name].label}
        </MenuItem>
      ))}
    </TextField>
  );
}

export function ColourControls({ problem }: { problem: Problem }): ReactElement {
  const colouring = useView((view) => view.colouring);
  const limits = useColourLimits();
  const isHeld = colouring.min !== null || colouring.max !== null;
  const edit = (change: Partial<Colouring>): void => editView({ colouring: { ...colouring, ...change } });

  const chooseField = (name: string): void => {
    const field = fieldNamed(name);
    const keepsMap = field.signed === fieldNamed(colouring.field).signed;
    edit({
      field: name,
      min: null,
      max: null,
      ...(!keepsMap && { map: defaultMap(field), scale: 'linear' }),
    });
  };

  return (
    <Section title="Field">
      <FieldSelect label="Field" problem={problem} value={colouring.field} onChange={chooseField} />
      <Row>
        <MapSelect value={colouring.map} onChange={(map) => edit({ map })} />
        <Choice<ScaleKind>
          label="Scale"
          options={[
            ['linear', 'Linear'],
            ['log', 'Log'],
          ]}
          value={colouring.scale}
          onChange={(scale) => edit({ scale })}
        />
      </Row>
      <Row>
        <NumberField
          label="Minimum"
          value={colouring.min}
          automatic={limits?.min}
          onChange={(min) => edit({ min })}
        />
        <NumberField
          label="Maximum"
          value={colouring.max}
          automatic={limits?.max}
          onChange={(max) => edit({ max })}
        />
        <ToolButton
          label={isHeld ? 'Follow each frame’s range' : 'Hold this range'}
          onClick={() =>
            edit(isHeld ? { min: null, max: null } : { min: limits?.min ?? null, max: limits?.max ?? null })
          }
        >
          {isHeld ? <Lock fontSize="small" color="primary" /> : <LockOpen fontSize="small" />}
        </ToolButton>
      </Row>
      {limits?.note && (
        <Typography variant="caption" color="textSecondary">
          {limits.note}
        </Typography>
      )}
    </Section>
  );
}

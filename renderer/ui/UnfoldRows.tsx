import { Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { Domain, Face } from '../../solver/problem/problem';
import {
  AXES,
  canMirror,
  canRepeat,
  FACES,
  facesOf,
  MOST_REPEATS,
  type Unfolding,
} from '../../solver/problem/unfolding';
import { Checks, Row } from './controls';
import { formatNumber } from './format';
import { RowSlider } from './sliders';

interface RowsProps<T> {
  /** The domain as it was computed. */
  domain: Domain;
  value: T;
  onChange(value: T): void;
}

/** A row for each axis that has a face to mirror at. */
export function MirrorRows({ domain, value, onChange }: RowsProps<Face[]>): ReactElement[] {
  return AXES.flatMap((name, axis) => {
    const options = facesOf(axis)
      .map((face, side): [Face, string] => [
        face,
        `${name} = ${formatNumber([domain.min, domain.max][side][axis], 4, domain.max[axis] - domain.min[axis])}`,
      ])
      .filter(([face]) => canMirror(domain, face));
    if (options.length === 0) return [];
    return (
      <Row key={name} label="Mirror at">
        <Checks
          columns={2}
          label={`Mirrors along ${name}`}
          options={options}
          value={value}
          onChange={(faces) => onChange(FACES.filter((face) => faces.includes(face)))}
        />
      </Row>
    );
  });
}

/** A row for each periodic axis. */
export function RepeatRows({ domain, value, onChange }: RowsProps<Unfolding['repeat']>): ReactElement[] {
  return AXES.filter((_, axis) => canRepeat(domain, axis)).map((name) => (
    <Row key={name} label={`Repeat ${name}`}>
      <RowSlider
        label={`Repeats along ${name}`}
        min={1}
        max={MOST_REPEATS}
        marks
        valueLabelDisplay="off"
        value={value[name]}
        onChange={(count) => onChange({ ...value, [name]: count })}
      />
      <Typography variant="body2" align="right" sx={{ flex: '0 0 24px' }}>
        {value[name]}×
      </Typography>
    </Row>
  ));
}

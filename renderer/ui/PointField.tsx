import type { ReactElement } from 'react';
import type { Domain, Triple } from '../../solver/problem/problem';
import { NumberField, Row } from './controls';

interface Props {
  label: string;
  domain: Domain;
  value: Triple | null;
  onChange(point: Triple): void;
}

/** A box for each coordinate of a point in the domain. One that is left empty is the middle. */
export function PointField({
  label,
  domain: { min, max, dimensions },
  value,
  onChange,
}: Props): ReactElement {
  const middle = min.map((low, axis) => (low + max[axis]) / 2) as Triple;
  const edit = (axis: number, typed: number | null): void =>
    onChange(
      (value ?? middle).with(axis, Math.min(max[axis], Math.max(min[axis], typed ?? middle[axis]))) as Triple,
    );
  return (
    <Row label={label}>
      {[...'xyz'].slice(0, dimensions).map((name, axis) => (
        <NumberField
          key={name}
          label={`${label} ${name}`}
          variant="standard"
          hint={name}
          value={value?.[axis] ?? null}
          onChange={(typed) => edit(axis, typed)}
        />
      ))}
    </Row>
  );
}

import { Box, Typography } from '@mui/material';
import { Fragment, type ReactElement } from 'react';
import type { Problem } from '../../solver/problem/problem';
import { formatNumber, formatTick } from '../ui/format';

const systems = { rhd: 'Relativistic hydrodynamics', rmhd: 'Ideal relativistic MHD' };
const fluxes = { hll: 'HLL', hllc: 'HLLC', osher: 'Osher' };

export function ProblemFacts({ problem }: { problem: Problem }): ReactElement {
  const { physics, domain, scheme, amr, time, output } = problem;
  const product = (term: (axis: number) => string | number): string =>
    Array.from({ length: domain.dimensions }, (_, axis) => term(axis)).join(' × ');
  const bound = (value: number): string => formatTick(Number(value.toPrecision(4)));
  const finest = product((axis) => domain.cells[axis] * amr.factor ** amr.levels);
  const levels = `${amr.levels} ${amr.levels === 1 ? 'level' : 'levels'}`;
  const facts = {
    Physics: `${systems[physics.system]}, γ = ${formatNumber(physics.gamma)}`,
    Domain: product((axis) => `[${bound(domain.min[axis])}, ${bound(domain.max[axis])}]`),
    'Base grid': `${product((axis) => domain.cells[axis])} cells`,
    Refinement: amr.levels === 0 ? 'None' : `${levels} of factor ${amr.factor}, as fine as ${finest}`,
    Scheme: `Order ${scheme.order}, ${fluxes[scheme.flux]} flux, ${scheme.variables} variables`,
    Output: `${output.frames} frames up to t = ${formatNumber(time.end)}`,
  };
  return (
    <Box component="dl" sx={{ display: 'grid', gridTemplateColumns: 'auto 1fr', gap: '4px 24px', m: 0 }}>
      {Object.entries(facts).map(([name, value]) => (
        <Fragment key={name}>
          <Typography component="dt" variant="body2" color="textSecondary">
            {name}
          </Typography>
          <Typography component="dd" variant="body2">
            {value}
          </Typography>
        </Fragment>
      ))}
    </Box>
  );
}

import { fieldNamed, fieldsOf } from '../../solver/analysis/fields';
import type { Problem } from '../../solver/problem/problem';
import { defaultMap } from '../colour/maps';
import { isosurface } from '../layers/isosurface';
import { mesh } from '../layers/mesh';
import { middlePlane } from '../layers/placement';
import { slice } from '../layers/slice';
import { isChannel } from '../scene/camera';
import type { Layer } from './layer-settings';
import { blankView, type View } from './view';

function defaultLayers(problem: Problem, field: string): Layer[] {
  const { domain, amr, view } = problem;
  const [plane, grid] = [slice.create(problem, field), mesh.create(problem, field)];
  if (domain.dimensions === 1) return [];
  if (domain.dimensions === 2) return [plane, { ...grid, visible: false }];

  const surface = { ...isosurface.create(problem, field), value: view.isovalue ?? null };
  // In a channel the action fills the cross-section, so the planes stand back against the walls.
  if (isChannel(domain)) {
    return [
      { ...plane, axis: 1, position: domain.max[1] },
      surface,
      { ...grid, axis: 2, position: domain.min[2] },
    ];
  }
  return [
    { ...plane, ...middlePlane(domain, 1) },
    { ...surface, cutAway: true },
    { ...grid, opacity: 0.25, solidFrom: amr.levels > 0 ? 1 : null },
  ];
}

/** How a run is first shown, from its dimension, its shape and the hints in its problem file. */
export function defaultView(problem: Problem): View {
  const field = fieldsOf(problem).find(({ name }) => name === problem.view.field)?.name ?? 'rho';
  const scale = problem.view.scale ?? 'linear';
  const last = problem.physics.system === 'rmhd' ? 'By' : 'lorentz';
  const plotted = [...new Set([field, 'rho', 'p', 'vx', last])].slice(0, 4);
  return {
    ...blankView,
    colouring: { ...blankView.colouring, field, scale, map: defaultMap(fieldNamed(field)) },
    layers: defaultLayers(problem, field),
    plots:
      problem.domain.dimensions > 1
        ? []
        : plotted.map((name) => ({ field: name, scale: name === field ? scale : 'linear' })),
  };
}

import { Checkbox, FormControlLabel, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { BackSide, DoubleSide, FrontSide, type BufferGeometry } from 'three';
import type { Isosurface } from '../../solver/analysis/isosurface';
import { perAxis } from '../../solver/analysis/tree';
import { limitsFor, scaleOf } from '../colour/limits';
import { useAnswer } from '../stage/stage';
import { FractionSlider, NumberField, Row } from '../ui/controls';
import { FieldSelect } from '../ui/FieldSelect';
import { useView } from '../view/store';
import { channelsOf, geometryOf, Shader, useGpu } from './gpu';
import { newLayer, type ControlsProps, type DrawingProps, type LayerBase, type LayerKind } from './kind';

interface IsosurfaceLayer extends LayerBase<'isosurface'> {
  field: string;
  /** Null is the middle of each frame's range. */
  value: number | null;
  opacity: number;
  /** Whether the eighth of the domain nearest the camera is left out. */
  cutAway: boolean;
}

function Controls({ layer, problem, edit }: ControlsProps<IsosurfaceLayer>): ReactElement {
  const range = useAnswer(layer.id, 'range');
  const surface = useAnswer(layer.id, 'isosurface');
  const scale = useView(({ colouring }) => (colouring.field === layer.field ? colouring.scale : 'linear'));
  const place = range && scaleOf(limitsFor(range, { scale }), 0, 1);
  return (
    <>
      <FieldSelect
        label="Isosurface field"
        problem={problem}
        value={layer.field}
        onChange={(field) => edit({ field, value: null })}
      />
      <Row label="Value">
        <FractionSlider
          label="Slide the value"
          value={place?.(layer.value ?? surface?.value ?? 0) ?? 0}
          onChange={(fraction) => place && edit({ value: Number(place.invert(fraction).toPrecision(4)) })}
        />
        <NumberField
          label="Value"
          variant="standard"
          sx={{ width: 52 }}
          value={layer.value}
          automatic={surface?.value}
          onChange={(value) => edit({ value })}
        />
      </Row>
      <Row label="Opacity">
        <FractionSlider label="Opacity" value={layer.opacity} onChange={(opacity) => edit({ opacity })} />
        <FormControlLabel
          label="Cut open"
          slotProps={{ typography: { variant: 'body2' } }}
          sx={{ m: 0 }}
          control={
            <Checkbox
              size="small"
              sx={{ p: 0, mr: 0.5 }}
              checked={layer.cutAway}
              onChange={(_, cutAway) => edit({ cutAway })}
            />
          }
        />
      </Row>
      {surface?.triangles.length === 0 && (
        <Typography variant="caption" color="textSecondary">
          The field does not cross this value in this frame.
        </Typography>
      )}
    </>
  );
}

const vertexShader = /* glsl */ `
  centroid varying vec3 place, facing;
  void main() {
    place = position;
    facing = normalMatrix * normal;
    gl_Position = projectionMatrix * viewMatrix * vec4(position, 1.0);
  }`;

const fragmentShader = /* glsl */ `
  uniform vec3 centre, lowSide, highSide;
  uniform float opacity;
  uniform bool cutAway;
  centroid varying vec3 place, facing;
  void main() {
    // The cut goes a little past the middle, or its rim would speckle a slice that lies there.
    vec3 towardsCamera = (place - centre) * sign(cameraPosition - centre);
    if (cutAway && all(greaterThan(towardsCamera, vec3(-0.005 * length(towardsCamera))))) discard;
    bool seesLowSide = gl_FrontFacing;
    #ifdef FLIP_SIDED
      seesLowSide = false;
    #endif
    vec3 normal = normalize(seesLowSide ? facing : -facing);
    vec3 light = normalize(vec3(-0.45, 0.6, 0.66));
    float diffuse = 0.24 + 0.56 * max(dot(normal, light), 0.0) + 0.24 * abs(normal.z);
    float gloss = 0.18 * pow(max(dot(normal, normalize(light + vec3(0.0, 0.0, 1.0))), 0.0), 40.0);
    gl_FragColor = vec4((seesLowSide ? lowSide : highSide) * diffuse + gloss, opacity);
  }`;

const colours = { lowSide: channelsOf('#dbe7f7'), highSide: channelsOf('#8fb0dc') };

function surfaceGeometry({ triangles, positions, normals }: Isosurface): BufferGeometry {
  return geometryOf(triangles, { position: positions, normal: normals });
}

function Surface({
  layer: { opacity, cutAway },
  grid,
  surface,
}: DrawingProps<IsosurfaceLayer> & { surface: Isosurface }): ReactElement[] {
  const geometry = useGpu(surface, surfaceGeometry);
  const uniforms = {
    ...colours,
    opacity,
    cutAway,
    centre: perAxis((axis) => (grid.min[axis] + grid.max[axis]) / 2),
  };
  // Without sorting triangles, far sides before near ones is the best order for blending.
  return (opacity < 1 ? [BackSide, FrontSide] : [DoubleSide]).map((side, pass) => (
    <mesh key={side} geometry={geometry} frustumCulled={false} renderOrder={2 + pass}>
      <Shader
        {...{ vertexShader, fragmentShader, uniforms, side }}
        transparent={opacity < 1}
        depthWrite={opacity === 1}
      />
    </mesh>
  ));
}

function Drawing(props: DrawingProps<IsosurfaceLayer>): ReactElement | undefined {
  const surface = useAnswer(props.layer.id, 'isosurface');
  return surface && <Surface {...props} surface={surface} />;
}

export const isosurface: LayerKind<IsosurfaceLayer> = {
  label: 'Isosurface',
  create: (_, field) => ({ ...newLayer('isosurface'), field, value: null, opacity: 1, cutAway: false }),
  queries: ({ field, value }) => [
    { kind: 'isosurface', field, value },
    { kind: 'range', field },
  ],
  Controls,
  Drawing,
};

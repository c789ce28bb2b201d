import type { ReactElement } from 'react';
import { DataTexture, DoubleSide, FloatType, LinearFilter, RedFormat, type BufferGeometry } from 'three';
import type { Raster } from '../../solver/analysis/raster';
import type { Grid } from '../../solver/problem/geometry';
import { colourMapShader } from '../drawing/colour-map-shader';
import { polygonGeometry, Shader, useGpu, usePixelRatio } from '../drawing/gpu';

interface Props {
  grid: Grid;
  paint: Record<string, unknown>;
  raster: Raster;
  contours: number;
  isFilled: boolean;
}

const rasterVertex = /* glsl */ `
  uniform vec3 origin, across, up;
  varying vec2 inRaster;
  centroid varying vec3 place;
  void main() {
    place = position;
    inRaster = vec2(dot(position - origin, across) / dot(across, across), dot(position - origin, up) / dot(up, up));
    gl_Position = projectionMatrix * viewMatrix * vec4(position, 1.0);
  }`;

const rasterFragment = /* glsl */ `${colourMapShader}
  uniform highp sampler2D raster;
  uniform float contours, pixelRatio;
  uniform bool isFilled;
  varying vec2 inRaster;
  centroid varying vec3 place;
  void main() {
    float value = texture2D(raster, atPixelCentre(inRaster)).r;
    vec3 colour = paint(value);
    float height = fractionOf(value) * (contours + 1.0);
    float slope = length(vec2(dFdx(height), dFdy(height)));
    float pixelsToLine = abs(height - clamp(round(height), 1.0, max(contours, 1.0))) / slope;
    // Where the field sits on a level, its noise is no line.
    float cover = contours > 0.0 && slope > 1e-5 ? 0.8 * clamp(0.5 + 0.5 * pixelRatio - pixelsToLine, 0.0, 1.0) : 0.0;
    vec3 line = vec3(dot(colour, vec3(0.3, 0.6, 0.1)) < 0.35 ? 0.9 : 0.05);
    emit(float(!isClipped(place)) * (isFilled ? vec4(mix(colour, line, cover), 1.0) : vec4(line, cover)));
  }`;

function rasterTexture({ values, counts }: Raster): DataTexture {
  const texture = new DataTexture(values, ...counts, RedFormat, FloatType);
  return Object.assign(texture, { minFilter: LinearFilter, magFilter: LinearFilter, needsUpdate: true });
}

const outlineGeometry = ({ outline }: Raster): BufferGeometry => polygonGeometry(outline);

/** The interpolated field and its contours, or the contours alone over the true cells. */
export function RasterPlane({ raster, grid, paint, contours, isFilled }: Props): ReactElement {
  const texture = useGpu(raster, rasterTexture);
  const pixelRatio = usePixelRatio();
  const { origin, sides } = raster;
  return (
    <mesh geometry={useGpu(raster, outlineGeometry)} frustumCulled={false}>
      <Shader
        grid={grid}
        vertexShader={rasterVertex}
        fragmentShader={rasterFragment}
        side={DoubleSide}
        isPlanar
        stage={isFilled ? 'opaque' : 'translucent'}
        lift={isFilled ? 0 : 1}
        uniforms={{
          ...paint,
          raster: texture,
          origin,
          across: sides[0],
          up: sides[1],
          contours,
          isFilled,
          pixelRatio,
        }}
      />
    </mesh>
  );
}

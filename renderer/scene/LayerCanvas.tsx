import { Canvas, useThree } from '@react-three/fiber';
import { useEffect, useLayoutEffect, type ReactElement, type ReactNode } from 'react';
import type { Camera } from 'three';
import type { Grid } from '../../solver/analysis/tree';
import type { Domain } from '../../solver/problem/problem';
import { ColourBar } from '../colour/ColourBar';
import { kindOf } from '../layers/registry';
import { ink } from '../ui/theme';
import type { Size } from '../ui/use-size';
import { useView } from '../view/store';
import { Overlay } from './Overlay';

export interface SceneProps {
  domain: Domain;
  factor: number;
  size: Size;
}

function Layers({ grid }: { grid: Grid }): ReactElement[] {
  const layers = useView((view) => view.layers);
  return layers
    .filter(({ visible }) => visible)
    .map((layer) => {
      const { Drawing } = kindOf(layer);
      return <Drawing key={layer.id} layer={layer} grid={grid} />;
    });
}

/** Draws through a camera that is derived from the view, and again when a lost context comes back. */
function Viewpoint({ camera }: { camera: Camera }): undefined {
  const { set, invalidate, gl } = useThree();
  useLayoutEffect(() => {
    set({ camera: Object.assign(camera, { manual: true }) as never });
    invalidate();
  }, [camera, set, invalidate]);
  useEffect(() => {
    const redraw = (): void => invalidate();
    gl.domElement.addEventListener('webglcontextrestored', redraw);
    return () => gl.domElement.removeEventListener('webglcontextrestored', redraw);
  }, [gl, invalidate]);
}

interface Props extends SceneProps {
  camera: Camera;
  /** What the scene has besides the layers. */
  children?: ReactNode;
  /** Its part of the vector overlay. */
  axes: ReactNode;
}

/** The layers of the view, drawn only when something has changed, under their axes and legends. */
export function LayerCanvas({ domain, factor, size, camera, axes, children }: Props): ReactElement {
  const shows = (legend: string): boolean =>
    layers.some((layer) => layer.visible && kindOf(layer).legend === legend);
  const layers = useView((view) => view.layers);
  return (
    <>
      <Canvas
        flat
        frameloop="demand"
        gl={{ alpha: false, antialias: domain.dimensions === 3 }}
        style={{ position: 'absolute' }}
      >
        <color attach="background" args={[ink.canvas]} />
        <Viewpoint camera={camera} />
        <Layers grid={{ ...domain, factor }} />
        {children}
      </Canvas>
      <Overlay size={size} showsLevels={shows('levels')}>
        {axes}
        {shows('colour bar') && <ColourBar size={size} />}
      </Overlay>
    </>
  );
}

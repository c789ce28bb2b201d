import { Canvas, useThree } from '@react-three/fiber';
import { useCallback, useEffect, useLayoutEffect, useState, type ReactElement, type ReactNode } from 'react';
import type { Camera } from 'three';
import type { Grid } from '../../solver/analysis/tree';
import type { Domain } from '../../solver/problem/problem';
import { ColourBar } from '../colour/ColourBar';
import type { Legend } from '../layers/kind';
import { kindOf } from '../layers/registry';
import { useInk } from '../ui/ink';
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

/** Draws through a camera that is derived from the view, and again when the theme changes. */
function Viewpoint({ camera }: { camera: Camera }): undefined {
  const { set, invalidate } = useThree();
  const { canvas } = useInk();
  useLayoutEffect(() => {
    set({ camera: Object.assign(camera, { manual: true }) as never });
    invalidate();
  }, [camera, canvas, set, invalidate]);
}

const PATIENCE_MILLISECONDS = 1500;

/** Draws again when a lost context comes back, and asks for a new canvas if it does not. */
function Recovery({ onGone }: { onGone(): void }): undefined {
  const { invalidate, gl } = useThree();
  useEffect(() => {
    const listening = new AbortController();
    let timer: number | undefined;
    const on = (type: string, listener: () => void): void =>
      gl.domElement.addEventListener(type, listener, { signal: listening.signal });
    on('webglcontextlost', () => (timer = window.setTimeout(onGone, PATIENCE_MILLISECONDS)));
    on('webglcontextrestored', () => {
      clearTimeout(timer);
      invalidate();
    });
    return () => {
      listening.abort();
      clearTimeout(timer);
    };
  }, [gl, invalidate, onGone]);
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
  const shows = (legend: Legend): boolean =>
    layers.some((layer) => layer.visible && kindOf(layer).legend?.(layer) === legend);
  const layers = useView((view) => view.layers);
  const ink = useInk();
  const [losses, setLosses] = useState(0);
  const startAfresh = useCallback(() => setLosses((count) => count + 1), []);
  return (
    <>
      <Canvas
        key={losses}
        flat
        frameloop="demand"
        gl={{ alpha: false, antialias: domain.dimensions === 3 }}
        style={{ position: 'absolute' }}
      >
        <color attach="background" args={[ink.canvas]} />
        <Viewpoint camera={camera} />
        <Recovery onGone={startAfresh} />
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

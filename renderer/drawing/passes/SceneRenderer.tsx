import { useFrame, useThree } from '@react-three/fiber';
import { useContext, useEffect, useLayoutEffect, useMemo } from 'react';
import type { Grid } from '../../../solver/problem/geometry';
import { useSession } from '../../state/session';
import { useInk } from '../../ui/ink';
import type { Size } from '../../ui/use-size';
import type { Bounds } from '../../view/follow-window';
import { boxOf, type RenderCamera } from '../camera';
import { useClipping } from '../clipping';
import { channelsOf } from '../gpu';
import { IsMovieContext, usePaneOptions, usePaneView } from '../pane-context';
import { useHasCaughtUp } from '../use-caught-up';
import { VisibleBoundsContext } from '../visible-bounds';
import { runSteps } from './gpu-steps';
import { looks } from './looks';
import { ProgressivePicture } from './progressive-picture';
import { ScenePasses, type Setting } from './scene-passes';

interface Props {
  grid: Grid;
  camera: RenderCamera;
  dots: Size;
}

/** A hurried picture takes half the samples on its edges. */
function useSetting(grid: Grid, isHurried: boolean): Setting {
  const visibleBounds = useContext(VisibleBoundsContext) ?? grid;
  const camera = useThree((state) => state.camera);
  const look = usePaneView((view) => view.look);
  const { transparent } = usePaneOptions();
  const { canvas } = useInk();
  const { clipMin, clipMax } = useClipping(grid);
  const boxes = JSON.stringify([visibleBounds, { min: clipMin, max: clipMax }]);
  return useMemo(() => {
    const [bounds, clipped] = (JSON.parse(boxes) as Bounds[]).map(boxOf);
    const ground = channelsOf(canvas);
    const background = transparent ? [0, 0, 0, 0] : [...ground, 1];
    const samples = isHurried || looks[look].isClassic ? 4 : 8;
    return { camera, look: looks[look], samples, bounds, clipped, background, isOnDark: ground[1] < 0.5 };
  }, [camera, look, boxes, canvas, transparent, isHurried]);
}

/** Takes over the drawing of a 3D canvas. A tile of an export is drawn once, when it is awaited, and has no drafts. */
export function SceneRenderer({ grid, camera, dots }: Props): undefined {
  const { gl, scene, invalidate } = useThree();
  const { onDrawn, tile } = usePaneOptions();
  const hasGpu = useSession((session) => session.rendersInSoftware === false);
  const isMovie = useContext(IsMovieContext);
  const setting = useSetting(grid, tile ? isMovie : !hasGpu);
  const isReady = useHasCaughtUp(camera, dots);
  const passes = useMemo(() => new ScenePasses(gl, scene), [gl, scene]);
  const picture = useMemo(() => new ProgressivePicture(gl, passes, hasGpu ? 1 : 2), [gl, passes, hasGpu]);

  useLayoutEffect(() => () => picture.stop(), [picture]);
  useLayoutEffect(() => invalidate(), [invalidate, setting, picture]);
  useFrame(() => void (tile ?? picture.show(setting)), 1);

  useEffect(() => {
    const release = (): void => passes.dispose();
    gl.domElement.addEventListener('webglcontextlost', release);
    return () => {
      gl.domElement.removeEventListener('webglcontextlost', release);
      release();
    };
  }, [gl, passes]);

  useEffect(() => {
    if (!onDrawn || !isReady) return undefined;
    const drawing = new AbortController();
    const { signal } = drawing;
    void runSteps(gl, passes.refine(setting, false), { signal, isPaced: false }).then(
      () => signal.aborted || onDrawn({ canvas: gl.domElement }),
    );
    return () => drawing.abort();
  }, [onDrawn, isReady, gl, passes, setting]);
}

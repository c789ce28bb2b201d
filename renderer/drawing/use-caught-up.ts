import { useThree } from '@react-three/fiber';
import type { Size } from '../ui/use-size';
import type { RenderCamera } from './camera';

/** Whether the canvas has taken on a camera and a size, which it does a moment after the page. */
export function useHasCaughtUp(camera: RenderCamera, { width, height }: Size): boolean {
  return useThree(
    ({ camera: active, size }) =>
      active === camera && Math.abs(size.width - width) < 1 && Math.abs(size.height - height) < 1,
  );
}

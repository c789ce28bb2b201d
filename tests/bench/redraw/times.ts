/** In milliseconds. A full redraw is that after a move of the camera, for which the shadows still hold. */
export interface RedrawTimes {
  scenes: { name: string; draft: number; full: number }[];
  /** The longest wait for a frame of the window, while the solver had every core and a picture was being refined. */
  longestPause: number;
}

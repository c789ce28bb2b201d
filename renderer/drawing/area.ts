/** A rectangle of the picture by its corner and size, as SVG takes it. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A rectangle of the picture, in pixels from its top left. */
export interface Area {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export function rectOf({ left, right, top, bottom }: Area): Rect {
  return { x: left, y: top, width: Math.max(0, right - left), height: Math.max(0, bottom - top) };
}

/** The room that the bar and its labels take at the right of a picture. */
export const COLOUR_BAR_ROOM = 112;

import type { LookName } from '../../view/looks';

/** The lights are in units of the surface's own colour: where they add up to 1, it shows as it is. */
export interface Look {
  /** Light from all round, which hollows see less of. */
  sky: number;
  /** A wide lamp above the domain. */
  key: number;
  /** A lamp just above and to the left of the camera, which casts no shadow. */
  headlight: number;
  /** The strength of highlights, and how wide they are. */
  gloss: number;
  roughness: number;
  /** How much a surface darkens where it turns away from the eye. */
  outline: number;
  /** How dark the deepest shadow on the floor of the box is. */
  floorShadow: number;
  castsShadows: boolean;
  /** The one lamp and the four samples a pixel with which views without a look were drawn. */
  isClassic: boolean;
}

const unshadowed = { sky: 0, key: 0, headlight: 0, gloss: 0, roughness: 1, outline: 0, floorShadow: 0 };
const plain: Look = { ...unshadowed, castsShadows: false, isClassic: false };
const shadowed: Look = { ...plain, castsShadows: true };

export const looks: Record<LookName, Look> = {
  studio: {
    ...shadowed,
    sky: 0.31,
    key: 0.55,
    headlight: 0.16,
    gloss: 0.24,
    roughness: 0.2,
    floorShadow: 0.55,
  },
  soft: { ...shadowed, sky: 0.86, key: 0.08, headlight: 0.08, floorShadow: 0.5 },
  glossy: { ...shadowed, sky: 0.2, key: 0.58, headlight: 0.1, gloss: 0.8, roughness: 0.11, floorShadow: 0.7 },
  print: { ...plain, sky: 0.3, headlight: 0.6, outline: 0.8 },
  classic: { ...plain, isClassic: true },
};

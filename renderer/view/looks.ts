/** The ways in which a 3D scene can be lit. */
export const lookLabels = {
  studio: { label: 'Studio', hint: 'Soft shadows and a satin finish' },
  soft: { label: 'Soft', hint: 'Matt, and lit from all round' },
  glossy: { label: 'Glossy', hint: 'Deep shadows and bright highlights' },
  print: { label: 'Print', hint: 'No shadows, and dark outlines' },
  classic: { label: 'Classic', hint: 'One lamp beside the camera' },
};

export type LookName = keyof typeof lookLabels;

export const LOOK_NAMES = Object.keys(lookLabels) as LookName[];

/** That of a stored view that names none. */
export const UNNAMED_LOOK: LookName = 'classic';

const arrows: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** The steps right and up that a key stands for, if it is an arrow. */
export function arrowOf({ key }: { key: string }): [number, number] | undefined {
  return arrows[key];
}

/** The factor by which a key magnifies, if it is plus or minus. */
export function zoomOf({ key }: { key: string }): number | undefined {
  if (key === '-') return 0.8;
  return key === '+' || key === '=' ? 1.25 : undefined;
}

/** Such keys belong to the menus. */
export function isShortcut(event: Record<'ctrlKey' | 'metaKey' | 'altKey', boolean>): boolean {
  return event.ctrlKey || event.metaKey || event.altKey;
}

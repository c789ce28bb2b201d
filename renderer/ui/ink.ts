import { emphasize, useTheme } from '@mui/material';

/** The colours of whatever is drawn rather than laid out: scenes, axes and plots. */
export type Ink = Record<'canvas' | 'text' | 'label' | 'axis' | 'accent', string>;

export function useInk(): Ink {
  const { background, text, primary } = useTheme().palette;
  return {
    canvas: background.default,
    text: text.primary,
    label: text.secondary,
    axis: emphasize(background.default, 0.32),
    accent: primary.main,
  };
}

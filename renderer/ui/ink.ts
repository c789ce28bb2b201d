import { emphasize, useTheme } from '@mui/material';
import { createContext, useContext, useMemo } from 'react';

/** The colours of whatever is drawn rather than laid out: scenes, axes and plots. */
export type Ink = Record<'canvas' | 'text' | 'label' | 'axis' | 'accent' | 'contrast', string>;

/** For pictures that leave the app, and so must not depend on its theme. */
export const inks = {
  light: {
    canvas: '#ffffff',
    text: '#111418',
    label: '#2c323b',
    axis: '#6b7380',
    accent: '#1f62c4',
    contrast: '#c8551b',
  },
  dark: {
    canvas: '#14171c',
    text: '#e3e7ee',
    label: '#a3adbd',
    axis: '#5f6164',
    accent: '#7fb4ff',
    contrast: '#ffa566',
  },
} satisfies Record<string, Ink>;

export const InkContext = createContext<Ink | undefined>(undefined);

export function useInk(): Ink {
  const given = useContext(InkContext);
  const { palette } = useTheme();
  return useMemo(
    () =>
      given ?? {
        canvas: palette.background.default,
        text: palette.text.primary,
        label: palette.text.secondary,
        axis: emphasize(palette.background.default, 0.32),
        accent: palette.primary.main,
        contrast: inks[palette.mode].contrast,
      },
    [given, palette],
  );
}

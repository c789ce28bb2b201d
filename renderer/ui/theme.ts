import { createTheme, type Theme } from '@mui/material';

export const FONT_FAMILY = '"Inter Variable", system-ui, sans-serif';

const palettes = {
  dark: {
    canvas: '#14171c',
    paper: '#1b1f26',
    text: '#e3e7ee',
    label: '#a3adbd',
    divider: '#2b313b',
    scrollbar: '#566072',
    accent: '#7fb4ff',
  },
  light: {
    canvas: '#f6f7f9',
    paper: '#ffffff',
    text: '#1a1f27',
    label: '#566072',
    divider: '#dde1e7',
    scrollbar: '#b4bcc8',
    accent: '#1f62c9',
  },
};

function themeOf(mode: 'dark' | 'light'): Theme {
  const colours = palettes[mode];
  return createTheme({
    palette: {
      mode,
      primary: { main: colours.accent },
      background: { default: colours.canvas, paper: colours.paper },
      text: { primary: colours.text, secondary: colours.label },
      divider: colours.divider,
    },
    shape: { borderRadius: 6 },
    typography: {
      fontFamily: FONT_FAMILY,
      fontSize: 13,
      button: { textTransform: 'none', fontWeight: 500 },
      h5: { fontWeight: 600, letterSpacing: '-0.01em' },
      h6: { fontWeight: 600 },
      subtitle2: { fontWeight: 600 },
      overline: { color: colours.label, fontWeight: 600, letterSpacing: '0.07em' },
    },
    components: {
      MuiCssBaseline: {
        styleOverrides: {
          body: { overflow: 'hidden' },
          '*': { scrollbarWidth: 'thin', scrollbarColor: `${colours.scrollbar} transparent` },
        },
      },
      MuiPaper: { styleOverrides: { root: { backgroundImage: 'none' } } },
      // A ripple repaints for half a second, which takes cores from the solver where there is no GPU.
      MuiButtonBase: {
        defaultProps: { disableRipple: true },
        styleOverrides: { root: { '&.Mui-focusVisible': { outline: `2px solid ${colours.accent}` } } },
      },
      MuiButton: { defaultProps: { disableElevation: true } },
      MuiDialogTitle: { styleOverrides: { root: { fontSize: 17, fontWeight: 600 } } },
      MuiDialogActions: { styleOverrides: { root: { padding: '8px 24px 20px' } } },
      MuiFormHelperText: { styleOverrides: { root: { marginInline: 2 } } },
      MuiIconButton: { defaultProps: { size: 'small' } },
      MuiTextField: { defaultProps: { size: 'small', fullWidth: true } },
      MuiInputBase: { styleOverrides: { root: { fontSize: 13 } } },
      MuiInputLabel: { styleOverrides: { root: { fontSize: 13 } } },
      MuiMenuItem: { defaultProps: { dense: true } },
      MuiSlider: {
        defaultProps: { size: 'small' },
        styleOverrides: { thumb: { transition: 'none' }, track: { transition: 'none' } },
      },
      MuiSwitch: { defaultProps: { size: 'small' } },
      MuiToggleButton: { styleOverrides: { sizeSmall: { padding: '4px 9px' } } },
      MuiTooltip: { defaultProps: { disableInteractive: true, enterDelay: 400 } },
    },
  });
}

export const themes = { dark: themeOf('dark'), light: themeOf('light') };

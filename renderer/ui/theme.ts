import { createTheme } from '@mui/material';

/** The colours of whatever is drawn rather than laid out: scenes, axes and plots. */
export const ink = {
  canvas: '#14171c',
  text: '#e3e7ee',
  label: '#a3adbd',
  axis: '#566072',

  accent: '#7fb4ff',
};

export const theme = createTheme({
  palette: {
    mode: 'dark',
    primary: { main: ink.accent },
    background: { default: ink.canvas, paper: '#1b1f26' },
    text: { primary: ink.text, secondary: ink.label },
    divider: '#2b313b',
  },
  shape: { borderRadius: 6 },
  typography: {
    fontFamily: '"Inter Variable", system-ui, sans-serif',
    fontSize: 13,
    button: { textTransform: 'none', fontWeight: 500 },
    subtitle2: { fontWeight: 600 },
    overline: { color: ink.label, fontWeight: 600, letterSpacing: '0.07em' },
  },
  components: {
    MuiCssBaseline: {
      styleOverrides: {
        body: { overflow: 'hidden' },
        '*': { scrollbarWidth: 'thin', scrollbarColor: `${ink.axis} transparent` },
      },
    },
    MuiPaper: { styleOverrides: { root: { backgroundImage: 'none' } } },
    // A ripple repaints for half a second, which takes cores from the solver where there is no GPU.
    MuiButtonBase: {
      defaultProps: { disableRipple: true },
      styleOverrides: { root: { '&.Mui-focusVisible': { outline: `2px solid ${ink.accent}` } } },
    },
    MuiButton: { defaultProps: { disableElevation: true } },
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

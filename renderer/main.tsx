import '@fontsource-variable/inter/index.css';
import { CssBaseline, ThemeProvider } from '@mui/material';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App';
import { connectToMainProcess } from './shell/session';
import { theme } from './ui/theme';

connectToMainProcess();

createRoot(document.getElementById('root') as HTMLElement).render(
  <ThemeProvider theme={theme}>
    <CssBaseline enableColorScheme />
    <App />
  </ThemeProvider>,
);

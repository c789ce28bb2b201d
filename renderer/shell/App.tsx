import { Alert, CssBaseline, Snackbar, ThemeProvider, useMediaQuery } from '@mui/material';
import type { ReactElement } from 'react';
import { RunDialogs } from '../run/RunDialogs';
import { Home } from '../start/Home';
import { themes } from '../ui/theme';
import { Boundary } from './Boundary';
import { DropZone } from './DropZone';
import { PreferencesDialog } from './PreferencesDialog';
import { useSession } from './session';
import { Viewer } from './Viewer';

function ErrorMessage(): ReactElement | undefined {
  const error = useSession((session) => session.error);
  if (error === undefined) return undefined;
  const dismiss = (): void => useSession.setState({ error: undefined });
  return (
    <Snackbar
      open
      anchorOrigin={{ vertical: 'bottom', horizontal: 'center' }}
      onClose={(_, reason) => reason === 'escapeKeyDown' && dismiss()}
      sx={{ mb: 6 }}
    >
      <Alert
        severity="error"
        onClose={dismiss}
        sx={{
          maxWidth: 720,
          border: 1,
          borderColor: 'error.dark',
          whiteSpace: 'pre-wrap',
          overflowWrap: 'anywhere',
        }}
      >
        {error}
      </Alert>
    </Snackbar>
  );
}

export function App(): ReactElement {
  const run = useSession((session) => (session.screen === 'viewer' ? session.run : undefined));
  // The main process sets what this reports, so that the native menus and dialogs match.
  const isDark = useMediaQuery('(prefers-color-scheme: dark)', { noSsr: true });
  return (
    <ThemeProvider theme={themes[isDark ? 'dark' : 'light']}>
      <CssBaseline enableColorScheme />
      <Boundary key={run?.directory}>{run ? <Viewer key={run.problemText} run={run} /> : <Home />}</Boundary>
      <RunDialogs />
      <PreferencesDialog />
      <DropZone />
      <ErrorMessage />
    </ThemeProvider>
  );
}

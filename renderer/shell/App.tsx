import { Alert, Snackbar } from '@mui/material';
import type { ReactElement } from 'react';
import { StartScreen } from '../start/StartScreen';
import { useSession } from './session';
import { Viewer } from './Viewer';

function ErrorMessage(): ReactElement | undefined {
  const error = useSession((session) => session.error);
  if (error === undefined) return undefined;
  return (
    <Snackbar open anchorOrigin={{ vertical: 'bottom', horizontal: 'center' }} sx={{ mb: 6 }}>
      <Alert
        severity="error"
        onClose={() => useSession.setState({ error: undefined })}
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
  return (
    <>
      {run ? <Viewer key={run.directory + run.problemText} run={run} /> : <StartScreen />}
      <ErrorMessage />
    </>
  );
}

import { Alert, Stack } from '@mui/material';
import { useState, type ReactElement } from 'react';
import { useSession } from '../shell/session';

/** What the solver has had to say about a run. */
export function Notices({ directory }: { directory: string }): ReactElement {
  const live = useSession((session) => (session.live?.directory === directory ? session.live : undefined));
  const [dismissed, setDismissed] = useState<string[]>([]);
  const notices = [...new Set(live?.notices)].filter((text) => !dismissed.includes(text));
  return (
    <Stack spacing={1} sx={{ position: 'absolute', bottom: 12, left: 12, maxWidth: 520 }}>
      {notices.map((text) => (
        <Alert key={text} severity="warning" onClose={() => setDismissed([...dismissed, text])}>
          {text}
        </Alert>
      ))}
    </Stack>
  );
}

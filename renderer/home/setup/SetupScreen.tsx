import { Box, Button, Stack, Typography } from '@mui/material';
import { useMemo, useState, type ReactElement } from 'react';
import { writtenSettings } from '../../../solver/setup/edit';
import { changeDraft, saveDraft, useSetupDraft, type SetupDraft } from '../../state/setup-draft';
import { folderName } from '../../ui/format';
import { Launcher } from './Launcher';
import { SetupForm } from './SetupForm';
import { TomlEditor } from './TomlEditor';
import { useForecast } from './use-forecast';
import { textOf } from './values';

type Written = ReturnType<typeof writtenSettings>;

/** While the syntax is broken, the form keeps the last settings that could be read. */
function useWritten({ text, quality }: SetupDraft): Written & { isReadable: boolean } {
  const now = useMemo(() => {
    try {
      return writtenSettings(text, quality);
    } catch {
      return undefined;
    }
  }, [text, quality]);
  const [last, setLast] = useState<Written>(now ?? { settings: {}, hasPaper: false });
  if (now && now !== last) setLast(now);
  return { ...(now ?? last), isReadable: now !== undefined };
}

function Editor({ draft }: { draft: SetupDraft }): ReactElement {
  const checked = useForecast(draft);
  const { settings, hasPaper, isReadable } = useWritten(draft);
  const isEdited = draft.text !== draft.original;
  return (
    <Box sx={{ height: '100%', display: 'grid', gridTemplate: '100% / minmax(0, 1fr) minmax(0, 1fr) 320px' }}>
      <Box sx={{ overflowY: 'auto', position: 'relative' }}>
        <Box inert={!isReadable} sx={{ maxWidth: 640, mx: 'auto', p: 3, opacity: isReadable ? 1 : 0.45 }}>
          <Typography variant="h5" component="h2">
            {textOf(settings.title) || 'Untitled'}
          </Typography>
          <Typography variant="body2" color="textSecondary" sx={{ mt: 0.5, mb: 2.5 }}>
            {textOf(settings.description)}
          </Typography>
          <SetupForm draft={draft} settings={settings} fault={checked.fault} />
        </Box>
      </Box>
      <Stack sx={{ borderLeft: 1, borderRight: 1, borderColor: 'divider' }}>
        <Stack
          direction="row"
          spacing={1}
          sx={{ alignItems: 'center', pl: 2, pr: 1, py: 0.75, borderBottom: 1, borderColor: 'divider' }}
        >
          <Typography variant="body2" color="textSecondary" noWrap title={draft.source} sx={{ flex: 1 }}>
            {folderName(draft.source)}
            {isEdited && ' · edited'}
          </Typography>
          <Button
            size="small"
            color="inherit"
            disabled={!isEdited}
            onClick={() => changeDraft({ text: draft.original })}
          >
            Revert
          </Button>
          <Button size="small" onClick={saveDraft}>
            Save…
          </Button>
        </Stack>
        <Box sx={{ flex: 1, overflowY: 'auto' }}>
          <TomlEditor
            text={draft.text}
            faultyLine={checked.fault?.line}
            onChange={(text) => changeDraft({ text })}
          />
        </Box>
      </Stack>
      <Launcher draft={draft} hasPaper={hasPaper} {...checked} />
    </Box>
  );
}

export function SetupScreen(): ReactElement | undefined {
  const { draft } = useSetupDraft();
  return draft && <Editor key={draft.source} draft={draft} />;
}

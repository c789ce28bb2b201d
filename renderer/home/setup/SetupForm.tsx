import { Stack, Typography } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { valueAt } from '../../../solver/problem/document';
import { settingsShape } from '../../../solver/problem/settings';
import type { Table } from '../../../solver/problem/shape';
import { editProblem, withDimensions } from '../../../solver/setup/edit';
import { changeDraft, type SetupDraft } from '../../state/setup-draft';
import { Choice } from '../../ui/controls';
import { FormContext, type Form } from './form';
import { Setting } from './Setting';
import { SettingRow } from './SettingRow';
import type { Fault } from './use-forecast';

/** What users change most comes first. A table that is not named here follows under its own key. */
const titles: Record<string, string> = {
  parameters: 'Parameters',
  time: 'Time',
  output: 'Output',
  domain: 'Domain',
  amr: 'Refinement',
  physics: 'Physics',
  initial: 'Initial state',
  scheme: 'Scheme',
  view: 'First view',
};

const shapes = settingsShape.properties ?? {};
const isGroup = (key: string): boolean => shapes[key].type === 'object' || shapes[key].type === 'array';
const groups = [...new Set([...Object.keys(titles), ...Object.keys(shapes).filter(isGroup)])];
const loose = Object.keys(shapes).filter((key) => !isGroup(key) && key !== 'version');

function Group({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <Stack component="section" aria-label={title} spacing={1}>
      <Typography variant="subtitle2" component="h3">
        {title}
      </Typography>
      {children}
    </Stack>
  );
}

interface SetupFormProps {
  draft: SetupDraft;
  settings: Table;
  fault?: Fault;
}

/** A view of the problem file: every change here is an edit to its text. */
export function SetupForm({ draft: { text, quality }, settings, fault }: SetupFormProps): ReactElement {
  const corner = valueAt(settings, ['domain', 'min']);
  const dimensions = Array.isArray(corner) ? Math.max(1, Math.min(3, corner.length)) : 1;
  const form: Form = {
    settings,
    dimensions,
    fault,
    change: (...changes) => changeDraft({ text: editProblem(text, quality, changes) }),
  };
  return (
    <FormContext value={form}>
      <Stack spacing={2.5}>
        {groups
          .filter((key) => key !== 'parameters' || Object.keys(settings.parameters ?? {}).length > 0)
          .map((key) => (
            <Group key={key} title={titles[key] ?? key}>
              {key === 'domain' && (
                <SettingRow name="dimensions">
                  <Choice
                    fullWidth
                    label="Dimensions"
                    value={dimensions}
                    options={[1, 2, 3].map((count) => [count, `${count}D`])}
                    onChange={(count) => changeDraft({ text: withDimensions(text, count) })}
                  />
                </SettingRow>
              )}
              <Setting path={[key]} shape={shapes[key]} />
            </Group>
          ))}
        <Group title="About">
          {loose.map((key) => (
            <Setting key={key} path={[key]} shape={shapes[key]} />
          ))}
        </Group>
      </Stack>
    </FormContext>
  );
}

import { MenuItem, TextField } from '@mui/material';
import { useState, type ReactElement } from 'react';
import { create } from 'zustand';
import { MOST_NAME_CHARACTERS, type ListedRun } from '../../electron/contract';
import { formatBytes } from '../../solver/base/numbers';
import { checkpointOf } from '../data/frames';
import { useSession } from '../state/session';
import { formatNumber } from '../ui/format';
import { numberIn } from '../ui/number-in';
import { QuestionDialog } from '../ui/QuestionDialog';
import { useView } from '../view/store';

interface Props {
  run: ListedRun;
  onClose(): void;
}

function Rename({ run, onClose }: Props): ReactElement {
  const [name, setName] = useState(run.name);
  return (
    <QuestionDialog
      title="Rename the run"
      explanation="Its folder keeps its name, so scripts still find it."
      verb="Rename"
      act={() => rapidity.renameRun(run.directory, name)}
      onClose={onClose}
    >
      <TextField
        label="Name"
        value={name}
        placeholder={run.title}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setName(target.value)}
        slotProps={{ htmlInput: { maxLength: MOST_NAME_CHARACTERS } }}
      />
    </QuestionDialog>
  );
}

/** A box for an end time, and the time in it if that is later than `after`. */
function useEndTime(suggested: number, after: number): [ReactElement, number | undefined] {
  const [edited, setText] = useState<string>();
  const text = edited ?? String(suggested);
  const typed = numberIn(text);
  const end = typed !== undefined && typed > after ? typed : undefined;
  const field = (
    <TextField
      label="End time"
      value={text}
      error={end === undefined}
      helperText={`A number above ${formatNumber(after, 6)}.`}
      onFocus={({ target }) => target.select()}
      onChange={({ target }) => setText(target.value)}
    />
  );
  return [field, end];
}

function Extend({ run, onClose }: Props): ReactElement {
  const [field, end] = useEndTime(2 * run.endTime, run.frames.at(-1)?.time ?? 0);
  return (
    <QuestionDialog
      title="Extend the run"
      explanation={`It ends at t = ${formatNumber(run.endTime)} now. It goes on in the same folder, with frames at the same spacing.`}
      verb="Extend"
      act={end === undefined ? undefined : () => rapidity.extendRun(run.directory, end)}
      onClose={onClose}
    >
      {field}
    </QuestionDialog>
  );
}

function Branch({ run, onClose }: Props): ReactElement {
  const [from, setFrom] = useState(() => {
    const { screen, run: shown } = useSession.getState();
    const isShown = screen === 'viewer' && shown?.directory === run.directory;
    const onScreen = isShown && checkpointOf(shown, useView.getState().frame)?.index;
    return run.frames.find(({ index }) => index === onScreen) ?? run.frames[run.frames.length - 1];
  });
  const [field, end] = useEndTime((from.time < run.endTime ? 1 : 2) * run.endTime, from.time);
  return (
    <QuestionDialog
      title="Branch from a checkpoint"
      explanation="A new run takes a copy of the frames up to this one, and goes on from there with the same settings."
      verb="Branch"
      act={end === undefined ? undefined : () => rapidity.branchRun(run.directory, from.index, end)}
      onClose={onClose}
    >
      <TextField select label="Checkpoint" value={from.index}>
        {run.frames.map((frame) => (
          <MenuItem key={frame.index} value={frame.index} onClick={() => setFrom(frame)}>
            Frame {frame.index}, t = {formatNumber(frame.time)}
          </MenuItem>
        ))}
      </TextField>
      {field}
    </QuestionDialog>
  );
}

function Trash({ run, onClose }: Props): ReactElement {
  return (
    <QuestionDialog
      title={`Move “${run.name}” to the trash?`}
      explanation={`The folder ${run.directory} goes with everything in it, including ${formatBytes(run.bytes)} of frames. You can put it back from the system's trash.`}
      verb="Move to trash"
      act={() => rapidity.trashRun(run.directory)}
      onClose={onClose}
    />
  );
}

const dialogs = { rename: Rename, extend: Extend, branch: Branch, trash: Trash };

const useAsked = create<{ asked?: { run: ListedRun; matter: keyof typeof dialogs } }>(() => ({}));

export function askAbout(run: ListedRun, matter: keyof typeof dialogs): void {
  useAsked.setState({ asked: { run, matter } });
}

/** They stand outside the library's rows, which move as runs start and end. */
export function RunDialogs(): ReactElement | undefined {
  const { asked } = useAsked();
  if (!asked) return undefined;
  const Asking = dialogs[asked.matter];
  return <Asking run={asked.run} onClose={() => useAsked.setState({ asked: undefined })} />;
}

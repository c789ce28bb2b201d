import Add from '@mui/icons-material/AddRounded';
import Close from '@mui/icons-material/CloseRounded';
import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import type { Run } from '../../electron/contract';
import { timelineOf } from '../data/frames';
import { keyframeOf } from '../figure/document/camera-path';
import { MOST_KEYFRAMES, type Figure, type Keyframe, type Movie } from '../figure/document/figure';
import { startingCamera } from '../figure/sheet/panel-3d';
import { Check, Choice, Note, NumberField, Row, Section, ToolButton } from '../ui/controls';
import { windowOf } from '../view/follow-window';
import { NumberInput, Select } from './fields';
import { editMovie } from './store';

interface Props {
  figure: Figure;
  run: Run;
}

const evenlySpaced = (keys: Keyframe[]): Keyframe[] =>
  keys.map((key, place) => ({ ...key, at: Number((place / Math.max(1, keys.length - 1)).toFixed(3)) }));

/** The viewer's camera goes last. If it is already among them, the path goes on round by a quarter turn. */
function withKeyframe({ view, movie: { keyframes } }: Figure, { problem: { domain } }: Run): Keyframe[] {
  const own = keyframeOf(startingCamera(view, domain, false), windowOf(domain, view.follow), 1);
  const last = keyframes.at(-1);
  if (!last) return evenlySpaced([own]);
  const isKnown = keyframes.some(
    ({ azimuth, elevation, zoom }) =>
      (azimuth - own.azimuth) % 360 === 0 && elevation === own.elevation && zoom === own.zoom,
  );
  const nearest = own.azimuth + 360 * Math.round((last.azimuth - own.azimuth) / 360);
  return evenlySpaced([
    ...keyframes,
    isKnown ? { ...last, azimuth: last.azimuth + 90 } : { ...own, azimuth: nearest },
  ]);
}

function KeyframeRow({ keyframes, place }: { keyframes: Keyframe[]; place: number }): ReactElement {
  const key = keyframes[place];
  const set =
    (name: keyof Keyframe, factor = 1) =>
    (value: number | null) =>
      value !== null && editMovie({ keyframes: keyframes.with(place, { ...key, [name]: value / factor }) });
  return (
    <Row>
      <NumberInput label="At %" least={0} most={100} value={100 * key.at} onChange={set('at', 100)} />
      <NumberInput label="Round" least={-7200} most={7200} value={key.azimuth} onChange={set('azimuth')} />
      <NumberInput label="Up" least={-90} most={90} value={key.elevation} onChange={set('elevation')} />
      <NumberInput label="Zoom" least={0.01} most={1000} value={key.zoom} onChange={set('zoom')} />
      <ToolButton
        label={`Remove keyframe ${place + 1}`}
        onClick={() => editMovie({ keyframes: keyframes.toSpliced(place, 1) })}
      >
        <Close fontSize="small" />
      </ToolButton>
    </Row>
  );
}

function CameraControls({ figure, run }: Props): ReactElement {
  const { camera, turn, keyframes } = figure.movie;
  const add = (): void => editMovie({ camera: 'keyframes', keyframes: withKeyframe(figure, run) });
  return (
    <>
      <Choice<Movie['camera']>
        label="Camera"
        fullWidth
        options={[
          ['still', 'Still camera'],
          ['turntable', 'Turntable'],
          ['keyframes', 'Keyframes'],
        ]}
        value={camera}
        onChange={(camera) =>
          camera === 'keyframes' && keyframes.length === 0 ? add() : editMovie({ camera })
        }
      />
      {camera === 'turntable' && (
        <NumberInput
          label="Turn"
          unit="°"
          least={-7200}
          most={7200}
          value={turn}
          onChange={(turn) => editMovie({ turn: turn ?? 360 })}
        />
      )}
      {camera === 'keyframes' && (
        <>
          {keyframes.map((_, place) => (
            <KeyframeRow key={place} {...{ keyframes, place }} />
          ))}
          <Button
            size="small"
            startIcon={<Add />}
            disabled={keyframes.length >= MOST_KEYFRAMES}
            onClick={add}
          >
            Add keyframe
          </Button>
          <Note>
            Angles are in degrees. A new keyframe takes the viewer’s camera: close this dialog, turn the
            scene, and come back.
          </Note>
        </>
      )}
    </>
  );
}

export function MovieControls({ figure, run, count }: Props & { count?: number }): ReactElement {
  const { fps, seconds, from, to, quality, steady, interpolate } = figure.movie;
  return (
    <Section title="Movie">
      <Row>
        <NumberField
          label="From t"
          value={from}
          automatic={timelineOf(run)[0].time}
          onChange={(from) => editMovie({ from })}
        />
        <NumberField
          label="To t"
          value={to}
          automatic={timelineOf(run).at(-1)?.time}
          onChange={(to) => editMovie({ to })}
        />
        <NumberInput
          label="Length"
          unit="s"
          least={0.01}
          most={1e5}
          value={seconds}
          automatic={count && count / fps}
          onChange={(seconds) => editMovie({ seconds })}
        />
      </Row>
      <Row>
        <NumberInput
          label="Frames a second"
          least={1}
          most={120}
          value={fps}
          onChange={(fps) => fps && editMovie({ fps })}
        />
        <Select<Movie['quality']>
          label="Quality"
          options={[
            ['low', 'Low'],
            ['medium', 'Medium'],
            ['high', 'High'],
          ]}
          value={quality}
          onChange={(quality) => editMovie({ quality })}
        />
      </Row>
      <Check
        label="One range of colours and axes throughout"
        value={steady}
        onChange={(steady) => editMovie({ steady })}
      />
      {run.snapshots.length > 0 && (
        <Check
          label="Interpolate between snapshots"
          value={interpolate}
          onChange={(interpolate) => editMovie({ interpolate })}
        />
      )}
      {run.problem.domain.dimensions === 3 && <CameraControls {...{ figure, run }} />}
    </Section>
  );
}

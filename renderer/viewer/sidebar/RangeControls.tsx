import type { ReactElement } from 'react';
import { useAnswer, useLoadedFrame } from '../../data/loaded-frame';
import { Histogram } from '../../drawing/Histogram';
import { useColourLimits } from '../../drawing/use-colour-limits';
import { Choice, Note, NumberField, Row } from '../../ui/controls';
import { editColouring, useView } from '../../view/store';
import type { Colouring } from '../../view/view';

type Source = Colouring['over'] | 'fixed';

export function RangeControls(): ReactElement {
  const { min, max, over, scale, threshold } = useView((view) => view.colouring);
  const { framesLeft = 0, framesUnreadable = 0 } = useLoadedFrame((loaded) => loaded.runRange) ?? {};
  const limits = useColourLimits();
  const span = limits && limits.max - limits.min;
  const hasGaps = useAnswer('colouring', 'sample')?.includes(NaN);
  const choose = (source: Source): void =>
    editColouring(
      source === 'fixed'
        ? { min: limits?.min ?? null, max: limits?.max ?? null }
        : { over: source, min: null, max: null },
    );
  return (
    <>
      <Row label="Range">
        <Choice<Source>
          label="Range"
          fullWidth
          options={[
            ['frame', 'Frame'],
            ['run', 'Whole run'],
            ['fixed', 'Fixed'],
          ]}
          value={min !== null && max !== null ? 'fixed' : over}
          onChange={choose}
        />
      </Row>
      <Histogram />
      <Row>
        <NumberField
          label="Minimum"
          value={min}
          automatic={limits?.min}
          span={span}
          onChange={(min) => editColouring({ min })}
        />
        {scale === 'symlog' && (
          <NumberField
            label="Linear to"
            value={threshold}
            automatic={limits?.threshold}
            onChange={(size) => editColouring({ threshold: size ? Math.abs(size) : null })}
          />
        )}
        <NumberField
          label="Maximum"
          value={max}
          automatic={limits?.max}
          span={span}
          onChange={(max) => editColouring({ max })}
        />
      </Row>
      {limits?.note && <Note>{limits.note}</Note>}
      {hasGaps && <Note>Cells where the value is not a number are grey.</Note>}
      {framesLeft > 0 && <Note>Frames still to read: {framesLeft}</Note>}
      {framesUnreadable > 0 && <Note>Frames left out because they cannot be read: {framesUnreadable}</Note>}
    </>
  );
}

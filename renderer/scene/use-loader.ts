import { useLayoutEffect, useMemo, useRef } from 'react';
import type { Run } from '../../electron/contract';
import { noUnfolding } from '../../solver/problem/unfolding';
import type { State } from '../../solver/store/states';
import { answers } from '../data/ask';
import { frameOf, timelineOf } from '../data/frames';
import { nothingLoaded, type LoadedFrame, type LoadedFrameStore } from '../data/loaded-frame';
import { batchOf, signatureOf, slotOf, type QueryBatch } from '../data/query-batch';
import { QueryScheduler } from '../data/query-scheduler';
import type { View } from '../view/view';
import { queriesOf, useRunFor } from './view-queries';

const FRAMES_AHEAD = 2;

function batchFor(run: Run, view: View, frame: State, choice: View['frame']): QueryBatch {
  return batchOf({ run, frame, choice, field: view.colouring.field }, queriesOf(view, run.problem));
}

function schedulerFor(frameStore: LoadedFrameStore): QueryScheduler {
  return new QueryScheduler(
    {
      examine: (...request) => rapidity.examineFrame(...request),
      show(batch, byKey) {
        const { frame, field, keys } = batch;
        const answer = ((owner, kind) => byKey.get(keys[slotOf(owner, kind)])) as LoadedFrame['answer'];
        const unfolding = batch.run.unfolding ?? noUnfolding;
        frameStore.setState({
          frame,
          field,
          answer,
          unfolding,
          signature: signatureOf(batch),
          error: undefined,
        });
      },
      fail: (error) => frameStore.setState({ ...nothingLoaded, error: error as Error }),
      setLoading: (isLoading) =>
        frameStore.getState().isLoading !== isLoading && frameStore.setState({ isLoading }),
    },
    answers,
  );
}

/** The frames that follow a move in time. After any other edit the next request should find the thread free. */
function framesAhead(run: Run, frame: State, lastTime = frame.time): State[] {
  if (lastTime === frame.time) return [];
  const frames = timelineOf(run);
  const place = frames.indexOf(frame);
  const heading = place === 0 ? 1 : Math.sign(frame.time - lastTime);
  return Array.from({ length: FRAMES_AHEAD }, (_, step) => frames[place + heading * (step + 1)]).filter(
    Boolean,
  );
}

/** Loads what a view needs of a run into a store. Returns the signature that the store will then have. */
export function useLoader(
  frameStore: LoadedFrameStore,
  whole: Run,
  view: View,
  choice: View['frame'],
): string | undefined {
  const run = useRunFor(whole, view);
  const scheduler = useMemo(() => schedulerFor(frameStore), [frameStore]);
  const frame = frameOf(run, choice);
  const batch = useMemo(() => frame && batchFor(run, view, frame, choice), [run, view, frame, choice]);
  const lastTime = useRef<number>(undefined);

  useLayoutEffect(() => {
    const ahead = frame ? framesAhead(run, frame, lastTime.current) : [];
    lastTime.current = frame?.time;
    if (!batch) frameStore.setState(nothingLoaded);
    scheduler.want(
      batch,
      ahead.map((next) => batchFor(run, view, next, choice)),
    );
  }, [scheduler, frameStore, batch, run, view, frame, choice]);

  useLayoutEffect(
    () => () => {
      scheduler.forget();
      frameStore.setState(nothingLoaded);
    },
    [scheduler, frameStore],
  );
  return signatureOf(batch);
}

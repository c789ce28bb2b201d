import { useEffect, useState } from 'react';
import type { Run } from '../../../electron/contract';
import type { Figure } from '../figure';
import { produce, type Production } from '../sheet/production';

/** Typing should not start a drawing with every key. */
const PAUSE_MILLISECONDS = 120;

export interface Preview {
  /** The last one that could be made. */
  production?: Production;
  error?: string;
  isCurrent: boolean;
}

/** The layout of a figure, kept up with its settings. */
export function usePreview(figure: Figure, runs: Run[], isMovie: boolean): Preview {
  const [made, setMade] = useState<Omit<Preview, 'isCurrent'> & { figure?: Figure }>({});
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(() => {
      produce(figure, runs, isMovie, signal).then(
        (production) => signal.aborted || setMade({ figure, production }),
        ({ message }: Error) => signal.aborted || setMade((last) => ({ ...last, figure, error: message })),
      );
    }, PAUSE_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [figure, runs, isMovie]);
  return { ...made, isCurrent: made.figure === figure };
}

import { useEffect } from 'react';
import { viewHistory } from './store';

/** Tells the history where a gesture ends: at the next press, or the start of a spell of scrolling. */
export function useGestures(): void {
  useEffect(() => {
    const listening = new AbortController();
    let lastType = '';
    const notice = (event: Event): void => {
      const goesOn = event.type === 'wheel' ? lastType === 'wheel' : (event as KeyboardEvent).repeat;
      if (!goesOn) viewHistory.endGesture();
      lastType = event.type;
    };
    for (const type of ['pointerdown', 'click', 'keydown', 'wheel'])
      addEventListener(type, notice, { capture: true, passive: true, signal: listening.signal });
    return () => listening.abort();
  }, []);
}

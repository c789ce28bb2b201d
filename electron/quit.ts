import { app, type BrowserWindow, type Event } from 'electron';

export interface Quitting {
  /** Whether the user agrees, where there is something to ask. */
  confirm(): Promise<boolean>;
  finish(): Promise<void>;
}

/** However the app is closed, `finish` comes first. A signal cannot wait for an answer, so it asks nothing. */
export function guardQuitting(window: BrowserWindow, { confirm, finish }: Quitting): void {
  let stage: 'open' | 'asking' | 'finishing' | 'finished' = 'open';

  const leave = (): void => {
    if (stage === 'finishing' || stage === 'finished') return;
    stage = 'finishing';
    void finish().finally(() => {
      stage = 'finished';
      app.quit();
    });
  };
  const intercept = (event: Event): void => {
    if (stage !== 'finished') event.preventDefault();
    if (stage !== 'open') return;
    stage = 'asking';
    void confirm().then((agreed) => {
      if (agreed) leave();
      else if (stage === 'asking') stage = 'open';
    }, leave);
  };

  window.on('close', intercept);
  app.on('before-quit', intercept);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, leave);
}

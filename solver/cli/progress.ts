import type { RunProgress } from '../run/messages';
import { formatDuration, formatReal, formatScaled } from './format';

/** Between lines in a log. It grows with the run, so that a day's log stays short. */
const FIRST_PAUSE_SECONDS = 5;
const BAR_WIDTH = 16;
const CLEAR_LINE = '\r\x1b[K';

export type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'columns'> & { write(text: string): unknown };

function describe({ time, endTime, secondsLeft, cells, updatesPerSecond }: RunProgress): string {
  return [
    `${Math.floor((100 * time) / endTime)}%`.padStart(4),
    `t = ${formatReal(time, 4)}`,
    ...(secondsLeft === undefined ? [] : [`${formatDuration(secondsLeft)} left`]),
    `${formatScaled(cells)} cells`,
    ...(updatesPerSecond > 0 ? [`${formatScaled(updatesPerSecond)} updates/s`] : []),
  ].join('  ');
}

/** A bar that redraws itself on a terminal, and an occasional plain line anywhere else. */
export class ProgressDisplay {
  private readonly terminal: Terminal;
  private readonly redraws: boolean;
  private bar = '';
  private nextLineAt = FIRST_PAUSE_SECONDS;

  constructor(terminal: Terminal) {
    this.terminal = terminal;
    this.redraws = terminal.isTTY && process.env.TERM !== 'dumb';
  }

  update(progress: RunProgress): void {
    if (this.redraws) {
      const filled = Math.floor(BAR_WIDTH * Math.min(1, progress.time / progress.endTime));
      const line = `${'█'.repeat(filled).padEnd(BAR_WIDTH, '░')} ${describe(progress)}`;
      // A line that wrapped could not be redrawn.
      this.bar = line.slice(0, (this.terminal.columns || 80) - 1);
      this.terminal.write(CLEAR_LINE + this.bar);
    } else if (progress.wallSeconds >= this.nextLineAt) {
      this.nextLineAt = progress.wallSeconds + Math.max(FIRST_PAUSE_SECONDS, progress.wallSeconds / 10);
      this.terminal.write(`${describe(progress)}\n`);
    }
  }

  /** Prints a line above the bar. */
  say(text: string): void {
    this.terminal.write(`${this.bar && CLEAR_LINE}${text}\n${this.bar}`);
  }

  clear(): void {
    if (this.bar) this.terminal.write(CLEAR_LINE);
    this.bar = '';
  }
}

import { app } from 'electron';
import { resolve } from 'node:path';
import * as z from 'zod';

/** From source, the first argument after the executable is the package itself. */
function pathsOnCommandLine(): string[] {
  const words = process.argv.filter((argument) => !argument.startsWith('-'));
  return words.slice(process.defaultApp ? 2 : 1).map((path) => resolve(path));
}

const handedOver = z.object({ paths: z.array(z.string()) }).catch({ paths: [] });

/** The paths that the desktop asks the app to open. They wait until there is a page to show them. */
export class Openings {
  private readonly waiting = pathsOnCommandLine();
  private open?: (path: string) => void;

  /** Whether this is the only instance. If not, the first has been given the paths. Call it before `ready`. */
  claim(): boolean {
    app.on('second-instance', (_event, _arguments, _folder, data) => this.add(handedOver.parse(data).paths));
    // macOS names files in this way alone.
    app.on('open-file', (event, path) => {
      event.preventDefault();
      this.add([path]);
    });
    return app.requestSingleInstanceLock({ paths: this.waiting });
  }

  deliverTo(open: (path: string) => void): void {
    this.open = open;
    this.add(this.waiting.splice(0));
  }

  private add(paths: string[]): void {
    if (this.open) for (const path of paths) this.open(path);
    else this.waiting.push(...paths);
  }
}

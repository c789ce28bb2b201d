import type { Command } from 'commander';
import { repairRun } from '../store/repair';
import { lostFrames, openRun } from '../store/run-folder';
import { damageTo } from '../store/soundness';

export function addCheck(program: Command): void {
  program
    .command('check')
    .description("read all of a run's frames, and name the damaged ones")
    .argument('<dir>', 'a run folder')
    .option('--repair', 'first rebuild a lost or damaged manifest.json from the frames')
    .action(async (directory: string, { repair }: { repair?: boolean }) => {
      const faults: string[] = [];
      if (repair && (await repairRun(directory, (message) => faults.push(message))))
        console.error('Rebuilt the manifest.');
      const run = openRun(directory);
      faults.push(...lostFrames(directory).map(({ message }) => message));
      let sound = 0;
      for (const { index } of run.frames) {
        const damage = await damageTo(run, index);
        if (damage) faults.push(damage);
        else sound++;
      }
      console.log([...faults, `Sound frames: ${sound} of ${sound + faults.length}.`].join('\n'));
      if (faults.length > 0) process.exitCode = 2;
    });
}

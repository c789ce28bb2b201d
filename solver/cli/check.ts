import type { Command } from 'commander';
import { repairRun } from '../store/repair';
import { lostFrames, lostSnapshots, openRun, type Run } from '../store/run-folder';
import { damageToSnapshot } from '../store/snapshot-reader';
import { damageTo } from '../store/soundness';

/** Prints what is wrong with the snapshots, if the run has any, and returns whether all are sound. */
function checkSnapshots(run: Run): boolean {
  const lost = lostSnapshots(run);
  const faults = [...lost, ...run.snapshots.flatMap((entry) => damageToSnapshot(run.directory, entry) ?? [])];
  const count = lost.length + run.snapshots.length;
  if (count > 0)
    console.log([...faults, `Sound snapshots: ${count - faults.length} of ${count}.`].join('\n'));
  return faults.length === 0;
}

export function addCheck(program: Command): void {
  program
    .command('check')
    .description("read all of a run's frames and snapshots, and name the damaged ones")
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
      if (!checkSnapshots(run) || faults.length > 0) process.exitCode = 2;
    });
}

import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { threadsOption } from '../../solver/cli/options';
import { collect, formatResult, formatTotals, type CheckResult } from '../../solver/validation/result';
import { Unavailable, type Bench, type BenchCase } from './case';
import { amrCost } from './cases/amr-cost';
import { backends } from './cases/backends';
import { explosion } from './cases/explosion';
import { firstBuild } from './cases/first-build';
import { flagship } from './cases/flagship';
import { magnetisedTubes } from './cases/magnetised-tubes';
import { paperExplosion } from './cases/paper-explosion';
import { ranks } from './cases/ranks';
import { redraw } from './cases/redraw';
import { scaling } from './cases/scaling';
import { smoothWave } from './cases/smooth-wave';
import { snapshotCost, snapshotScrubbing } from './cases/snapshots';
import { spike } from './cases/spike';
import { startUp } from './cases/start-up';
import { threads } from './cases/threads';
import { updateCost } from './cases/update-cost';
import { viewer, viewerOfRun } from './cases/viewer';
import { findPeers } from './peer/binaries';
import { commandOf } from './rapidity';

const cases = [
  backends,
  threads,
  amrCost,
  scaling,
  startUp,
  updateCost,
  magnetisedTubes,
  smoothWave,
  explosion,
  spike,
  paperExplosion,
  flagship,
  snapshotCost,
  snapshotScrubbing,
  firstBuild,
  ranks,
  viewer,
  viewerOfRun,
  redraw,
];

interface Options {
  only?: string[];
  athena?: string[];
  baseline?: string;
  threads?: number;
  json?: boolean;
}

async function runCase(
  benchCase: BenchCase,
  setting: Omit<Bench, 'scratch'>,
): Promise<CheckResult & { skipped?: string }> {
  const folder = mkdtempSync(join(tmpdir(), 'rapidity-bench-'));
  let skipped: string | undefined;
  async function* measurements() {
    try {
      yield* benchCase.measure({ ...setting, scratch: () => mkdtempSync(join(folder, 'part-')) });
    } catch (error) {
      if (!(error instanceof Unavailable)) throw error;
      skipped = error.message;
    }
  }
  const outcome = await collect(benchCase, measurements());
  rmSync(folder, { recursive: true, force: true });
  return { ...outcome, skipped };
}

const onRequest = cases.filter((each) => each.onRequest).map((each) => each.name);
const program = new Command('npm run bench --')
  .description(`Measures speed and memory beside their targets. Only --only runs ${onRequest.join(', ')}.`)
  .addOption(new Option('--only <names...>', 'just these cases').choices(cases.map((each) => each.name)))
  .option('--athena <paths...>', 'Athena++ executables, or a folder of them')
  .option('--baseline <folder>', 'another checkout of Rapidity, for spike and flagship to compare with')
  .addOption(threadsOption())
  .option('--json', 'print one JSON object')
  .parse();
const options = program.opts<Options>();

/** npm runs scripts in the package's folder, and keeps the user's own in INIT_CWD. */
const userPath = (path: string) => resolve(process.env.INIT_CWD ?? '', path);

function peersOrExit() {
  try {
    return findPeers((options.athena ?? []).map(userPath));
  } catch (error) {
    return program.error(`--athena: ${(error as Error).message}`, { exitCode: 2 });
  }
}

function baselineOrExit() {
  if (options.baseline === undefined) return undefined;
  const folder = userPath(options.baseline);
  if (existsSync(commandOf(folder))) return folder;
  return program.error(`--baseline: ${folder} is not a checkout of Rapidity.`, { exitCode: 2 });
}

const setting = {
  threads: options.threads ?? availableParallelism(),
  peers: peersOrExit(),
  baseline: baselineOrExit(),
};
const machine = `${cpus()[0]?.model}, ${setting.threads} threads, Node ${process.versions.node}`;
if (!options.json) console.log(`${machine}\n`);

const outcomes: CheckResult[] = [];
for (const benchCase of cases.filter(({ name, onRequest }) => options.only?.includes(name) ?? !onRequest)) {
  console.error(`Running ${benchCase.name}…`);
  const outcome = await runCase(benchCase, setting);
  outcomes.push(outcome);
  if (!options.json)
    console.log(formatResult(outcome) + (outcome.skipped ? `  Skipped: ${outcome.skipped}.\n` : ''));
}
const passed = outcomes.every((outcome) => outcome.passed);
console.log(options.json ? JSON.stringify({ machine, passed, cases: outcomes }) : formatTotals(outcomes));
process.exitCode = passed ? 0 : 1;

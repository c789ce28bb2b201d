/** A run stores every setting, so one that lacks a setting began before there was that choice. */
import { parse, stringify } from 'smol-toml';

import type { Problem } from '../problem/problem';
import { variablesOf } from '../problem/scheme';
import { isTable, type Table } from '../problem/shape';
import { parseToml } from '../problem/toml';

interface StoredProblem {
  problem: Problem;
  problemText: string;
}

/** The overrides that give a stored problem its meaning. Its frames' S and U are those of the cleaning that made them. */
export function earlierSettings(problemText: string, file: string): string[] {
  const { physics } = parseToml(problemText, file);
  return isTable(physics) && physics.system === 'rmhd' && physics.cleaning === undefined
    ? ['physics.cleaning=dedner']
    : [];
}

/** Before there were primitive variables and sharpening, `scheme.variables = "auto"` meant `mixed`. */
function beganAsMixed({ problem, problemText }: StoredProblem): boolean {
  const scheme = parse(problemText).scheme as Table | undefined;
  return problem.scheme.variables === 'auto' && scheme?.sharpening === undefined;
}

/** What to tell someone who resumes the run, if it goes on with another scheme than it began with. */
export function earlierSchemeNotice(run: StoredProblem): string | undefined {
  if (!beganAsMixed(run)) return undefined;
  return (
    `This run began when scheme.variables = "auto" meant "mixed". It now means ${variablesOf(run.problem)} variables, ` +
    'which keep contacts free of noise, and the run goes on with those. To keep its own scheme, resume a copy ' +
    'with --out COPY --set scheme.variables=mixed.'
  );
}

/** The run's changed problem text, still marked as earlier unless the change chose the reconstruction. */
export function withEarlierMark(run: StoredProblem, changed: StoredProblem): string {
  const [before, after] = [run.problem.scheme, changed.problem.scheme];
  if (!beganAsMixed(run) || after.variables !== 'auto' || after.sharpening !== before.sharpening)
    return changed.problemText;
  const document = parse(changed.problemText);
  delete (document.scheme as Table).sharpening;
  return stringify(document);
}

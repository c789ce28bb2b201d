import type { Kernels } from '../kernel/load';
import type { Crew, TileList } from './crew';
import type { Mesh } from './mesh';
import type { TaskName, Workbench } from './workbench';

/** What the parts of the engine work with. */
export interface Engine {
  mesh: Mesh;
  /** The coordinator's own. */
  bench: Workbench;
  kernels: Kernels;
  pass(name: TaskName, list: TileList, first?: number, second?: number): number;
  /** Wall time in passes, by stage. */
  stageSeconds: Record<string, number>;
}

const STAGES: Record<TaskName, string> = {
  predictTile: 'predict',
  solveEdges: 'correct',
  correctTile: 'correct',
  refluxTile: 'correct',
  redoTile: 'mood',
  recheckTile: 'mood',
  restoreTile: 'mood',
  commitTile: 'commit',
  advanceVirtualCells: 'levels',
  restrict: 'levels',
  indicate: 'regrid',
  describeHalo: 'regrid',
  markTile: 'regrid',
  spreadTile: 'regrid',
  decideTile: 'regrid',
  nestTile: 'regrid',
  classifyTile: 'regrid',
  prolong: 'regrid',
  sizePlan: 'regrid',
  layOutPlan: 'regrid',
  linkPlan: 'regrid',
  fillInflow: 'regrid',
  surveyTile: 'survey',
  describeTile: 'survey',
  fillInitialData: 'initial',
  averageInitialData: 'initial',
};

export const TASK_NAMES = Object.keys(STAGES) as TaskName[];

export function engineOf(mesh: Mesh, bench: Workbench, crew: Crew): Engine {
  const stageSeconds: Record<string, number> = {};
  return {
    mesh,
    bench,
    kernels: bench.kernels,
    stageSeconds,
    pass(name, list, first = 0, second = 0) {
      if (list.tiles.length === 0) return 0;
      const start = performance.now();
      const result = crew.run(name, list, first, second);
      stageSeconds[STAGES[name]] = (stageSeconds[STAGES[name]] ?? 0) + (performance.now() - start) / 1000;
      return result;
    },
  };
}

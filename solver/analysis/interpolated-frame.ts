/** A moment between two saved states, as ParaView's Temporal Interpolator makes it, but on meshes that differ. */
import { isDeepStrictEqual } from 'node:util';
import { evaluateExpression } from './expression';
import { expressionOf } from './fields';
import type { Frame } from './frame';
import { rangeOf } from './range';
import { findNode, type CellTree } from './tree';
import { filledValues, type Values } from './values';

/** These count or flag, and have no values in between. */
const DISCRETE = ['level', 'fallback'];

type Remember = <T extends object>(part: string, make: () => Promise<T>) => Promise<T>;

/** For each leaf of one tree, the node of another that is the same cell, or the coarser leaf that covers it. */
function matchingNodes({ mesh: { level, index } }: CellTree, other: CellTree): Int32Array {
  const nodes = new Int32Array(level.length);
  for (let leaf = 0; leaf < nodes.length; leaf++)
    nodes[leaf] = findNode(other, level[leaf], index[0][leaf], index[1][leaf], index[2][leaf]);
  return nodes;
}

function meanOver(tree: CellTree, values: ArrayLike<number>, node: number): number {
  const entry = tree.nodes[node];
  if (entry < 0) return values[~entry];
  const siblings = tree.split[0] * tree.split[1] * tree.split[2];
  let sum = 0;
  for (let child = 0; child < siblings; child++) sum += meanOver(tree, values, entry + child);
  return sum / siblings;
}

/** Fields are linear in time, on the mesh of the nearer state. */
export function interpolatedFrame(before: Frame, after: Frame, time: number, remember: Remember): Frame {
  const share = Math.min(Math.max((time - before.time) / (after.time - before.time) || 0, 0), 1);
  const [near, far, weight] = share <= 0.5 ? [before, after, share] : [after, before, 1 - share];
  // Frames that were averaged down to fit in memory may not even share a base grid.
  const canBlend = isDeepStrictEqual(near.problem.domain.cells, far.problem.domain.cells);

  const evaluate = async (name: string): Promise<Values> => {
    const text = expressionOf(name);
    if (text !== undefined) return evaluateExpression(text, frame);
    const { values: own } = await near.field(name);
    if (weight === 0 || !canBlend || DISCRETE.includes(name)) return own;
    const [tree, { values: other }] = [await far.tree(), await far.field(name)];
    const nodes = await remember('nodes', async () => matchingNodes(await near.tree(), tree));
    return filledValues(own.length, (values) => {
      for (let leaf = 0; leaf < values.length; leaf++)
        values[leaf] = own[leaf] + weight * (meanOver(tree, other, nodes[leaf]) - own[leaf]);
    });
  };

  const frame: Frame = {
    ...near,
    isDense: true,
    time,
    field: (name) =>
      remember(`field ${name}`, async () => {
        const values = await evaluate(name);
        return { values, range: rangeOf(values) };
      }),
  };
  return frame;
}

import { LRUCache } from 'lru-cache';
import { statSync } from 'node:fs';
import { exportedColumns, exportedNames } from '../export/cell-columns';
import { conservedNames, primitiveNames } from '../physics/fields';
import { referenceFor, type Reference } from '../reference';
import type { Leaves } from '../store/frame';
import { readCell, readFrame } from '../store/frame-file';
import { readHistory } from '../store/history';
import { findFrame, framePath, type Run } from '../store/run-folder';
import type { Frame } from './frame';
import { bytesOf } from './bytes';
import { evaluateExpression } from './expression';
import { evaluateField, expressionOf, fieldNamed } from './fields';
import { rangeOf } from './range';
import { buildTree } from './tree';

/** Reads frames from disk, and keeps the trees and fields last used within a budget. */
export class FrameCache {
  private readonly parts: LRUCache<string, object>;
  private known?: { problemText: string; reference?: Reference };

  constructor(budgetBytes: number) {
    this.parts = new LRUCache({ maxSize: budgetBytes, sizeCalculation: bytesOf });
  }

  frame(run: Run, index: number): Frame {
    const { problem } = run;
    const { time, firstOrderCells, flooredCells } = findFrame(run, index);
    const path = framePath(run.directory, index);
    // A run that is continued may write a frame again.
    const version = `${path} ${statSync(path, { throwIfNoEntry: false })?.mtimeMs}`;
    // Every read brings the mesh along, so the tree need not read it a second time.
    let lastRead: Leaves | undefined;
    const read = async (names: string[]): Promise<Leaves> =>
      (lastRead = await readFrame(run, index, {
        conserved: conservedNames(problem).filter((name) => names.includes(name)),
        primitive: primitiveNames(problem).filter((name) => names.includes(name)),
        fallback: names.includes('fallback'),
      }));

    const evaluate = async (name: string): Promise<Float32Array> => {
      const text = expressionOf(name);
      if (text !== undefined) return evaluateExpression(text, frame);
      const field = fieldNamed(name);
      const { level, conserved, primitive, fallback } = await read(field.inputs);
      // A frame without the column still tells whether there was any fallback to record.
      if (name === 'fallback' && !fallback)
        return new Float32Array(level.length).fill(firstOrderCells + flooredCells > 0 ? NaN : 0);
      const tree = field.differentiates ? await frame.tree() : undefined;
      const columns = { level, ...conserved, ...primitive, ...(fallback && { fallback }) };
      return evaluateField(field, columns, problem.physics, tree);
    };

    const frame: Frame = {
      problem,
      time,
      tree: () =>
        this.remembered(`${version} tree`, async () => {
          const { level, index } = lastRead ?? (await read([]));
          return buildTree({ ...problem.domain, factor: problem.amr.factor }, { level, index });
        }),
      field: (name) =>
        this.remembered(`${version} field ${name}`, async () => {
          const values = await evaluate(name);
          return { values, range: rangeOf(values) };
        }),
      async cell(leaf) {
        const cell = await readCell(run, index, { conserved: conservedNames(problem) }, leaf);
        const columns = exportedColumns(problem, cell);
        return Object.fromEntries(exportedNames(problem).map((name) => [name, columns[name][0]]));
      },
      history: () => readHistory(run.directory),
      reference: () => this.referenceOf(run),
    };
    return frame;
  }

  private async remembered<T extends object>(key: string, make: () => Promise<T>): Promise<T> {
    const part = (this.parts.get(key) as T | undefined) ?? (await make());
    this.parts.set(key, part);
    return part;
  }

  private referenceOf({ problem, problemText }: Run): Reference | undefined {
    if (this.known?.problemText !== problemText)
      this.known = { problemText, reference: referenceFor(problem) };
    return this.known.reference;
  }
}

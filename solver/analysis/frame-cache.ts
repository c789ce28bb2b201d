import { LRUCache } from 'lru-cache';
import { statSync } from 'node:fs';
import { conservedNames, primitiveNames } from '../physics/fields';
import { referenceFor, type Reference } from '../reference';
import type { Leaves } from '../store/frame';
import { readFrame } from '../store/frame-file';
import { findFrame, framePath, type Run } from '../store/run-folder';
import type { Frame } from './answers';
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
    const path = framePath(run.directory, index);
    // A run that is continued may write a frame again.
    const version = `${path} ${statSync(path, { throwIfNoEntry: false })?.mtimeMs}`;
    // Every read brings the mesh along, so the tree need not read it a second time.
    let lastRead: Leaves | undefined;
    const read = async (names: string[]): Promise<Leaves> =>
      (lastRead = await readFrame(run, index, {
        conserved: conservedNames(problem).filter((name) => names.includes(name)),
        primitive: primitiveNames(problem).filter((name) => names.includes(name)),
      }));

    const evaluate = async (name: string): Promise<Float32Array> => {
      const text = expressionOf(name);
      if (text !== undefined) return evaluateExpression(text, frame);
      const field = fieldNamed(name);
      const { level, conserved, primitive } = await read(field.inputs);
      const tree = field.differentiates ? await frame.tree() : undefined;
      return evaluateField(field, { level, ...conserved, ...primitive }, problem.physics, tree);
    };

    const frame: Frame = {
      problem,
      time: findFrame(run, index).time,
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

/** Makes a tile's plan in three passes: size it, lay it out, and link its edges to the other tiles. */
import { INFLOW } from '../kernel/choices';
import { DIMENSIONS } from '../kernel/constants';
import type { Job } from '../kernel/job';
import { quotient } from '../kernel/lanes';
import type { Int } from '../kernel/lanes';
import { TRACE_VALUES } from '../riemann/face';
import { FACES } from '../scheme/predictor';
import { across, cellAt, indexAlong, parentOf, positionOf, tileAt } from './lookup';
import type { Position } from './lookup';
import {
  COARSER,
  EDGE_FIELDS,
  EDGE_KEY,
  EDGE_SLOT,
  FINER,
  LINK_ADDRESS,
  LINK_OFFSET,
  OUTER_VALUES,
  outerOffset,
  planOf,
  SAME_LEVEL,
  WALL,
} from './plan';
import type { Plan } from './plan';
import { scratchList } from './scratch';
import {
  BORDER,
  BORDER_LEAVES,
  BORDER_VALUES,
  CELLS,
  cellStride,
  EDGE_COUNT,
  headerOf,
  kindsOf,
  LEAF,
  LEAF_COUNT,
  LEVEL,
  localIndex,
  MOTHER,
  padded,
  PLAN,
  PLAN_UNITS,
  ranksOf,
  SLOT_COUNT,
  TILE,
} from './tile';

/** Lists the cells that have any of the given kinds, padded with the last, and returns their number. */
export function listCells(job: Job, tile: Int, wanted: Int, cells: Uint16Array): Int {
  const kinds = kindsOf(job.heap, tile);
  let count = 0;
  for (let cell = 0; cell < CELLS; cell++) {
    if ((kinds[cell] & wanted) === 0) continue;
    cells[count] = cell;
    count++;
  }
  for (let n = count; n < padded(count); n++) cells[n] = cells[count - 1];
  return count;
}

/** @inline */
function isEdge(kinds: Uint8Array, cell: Int, face: Int): boolean {
  const axis = face >> 1;
  if (localIndex(cell, axis) === (face & 1) * (TILE - 1)) return true;
  return (kinds[cell + (2 * (face & 1) - 1) * cellStride(axis)] & LEAF) === 0;
}

function behindFace(job: Job, tile: Int, cell: Int, face: Int): Int {
  const header = headerOf(job.heap, tile);
  const neighbour = across(job, header[LEVEL], positionOf(header, cell), face);
  if (indexAlong(neighbour, face >> 1) < 0) return WALL;
  const kind = kindsOf(job.heap, tileAt(job, header[LEVEL], neighbour))[cellAt(neighbour)];
  return (kind & LEAF) !== 0 ? SAME_LEVEL : (kind & MOTHER) !== 0 ? FINER : COARSER;
}

/** A bit for each face of a border leaf that has finer cells behind it. */
function finerFaces(job: Job, tile: Int, cell: Int): Int {
  let faces = 0;
  for (let face = 0; face < FACES; face++)
    if (behindFace(job, tile, cell, face) === FINER) faces |= 1 << face;
  return faces;
}

/** @inline */
function isInflow(job: Job, tile: Int, cell: Int, face: Int): boolean {
  return job.boundaries[face] === INFLOW && behindFace(job, tile, cell, face) === WALL;
}

/** Ranks the leaves, and notes the size of the plan. */
export function sizePlan(job: Job, tile: Int): void {
  const header = headerOf(job.heap, tile);
  const kinds = kindsOf(job.heap, tile);
  const ranks = ranksOf(job.heap, tile);
  const cells = scratchList(job);
  const leaves = listCells(job, tile, LEAF, cells);
  let edges = 0;
  let borderValues = 0;
  header[BORDER_LEAVES] = 0;
  for (let rank = 0; rank < leaves; rank++) {
    const cell = cells[rank];
    ranks[cell] = rank;
    if ((kinds[cell] & BORDER) !== 0) {
      header[BORDER_LEAVES] += 1;
      borderValues += outerOffset(job, finerFaces(job, tile, cell), FACES);
    }
    for (let face = 0; face < FACES; face++) {
      if (!isEdge(kinds, cell, face)) continue;
      edges++;
      if (isInflow(job, tile, cell, face)) borderValues += OUTER_VALUES;
    }
  }
  header[LEAF_COUNT] = leaves;
  header[EDGE_COUNT] = edges;
  // Every run of leaves along an axis has one lower edge and one upper.
  header[SLOT_COUNT] = DIMENSIONS * padded(leaves) + padded(quotient(edges, 2));
  header[BORDER_VALUES] = borderValues;
  header[PLAN] = 0;
  header[PLAN_UNITS] = planOf(job, tile).end;
}

export function layOutPlan(job: Job, tile: Int): void {
  const plan = planOf(job, tile);
  const kinds = kindsOf(job.heap, tile);
  const ranks = ranksOf(job.heap, tile);
  listCells(job, tile, LEAF, plan.cells);
  let borderOffset = 0;
  for (let rank = 0; rank < plan.leaves; rank++) {
    if ((kinds[plan.cells[rank]] & BORDER) === 0) continue;
    plan.borderIndex[rank] = borderOffset * 64 + finerFaces(job, tile, plan.cells[rank]);
    borderOffset = outerOffset(job, plan.borderIndex[rank], FACES);
  }

  let at = 0;
  let spareSlot = DIMENSIONS * plan.capacity;
  for (let face = 0; face < FACES; face++) {
    const upper = (face & 1) === 1;
    const first = (face >> 1) * plan.capacity;
    const list = upper ? plan.upperSlots : plan.below;
    for (let rank = 0; rank < plan.leaves; rank++) {
      const cell = plan.cells[rank];
      if (!isEdge(kinds, cell, face)) {
        list[first + rank] = upper
          ? first + ranks[cell + cellStride(face >> 1)]
          : ranks[cell - cellStride(face >> 1)];
        continue;
      }
      // At a lower edge any rank will do, and one that continues a run keeps the gather a single load.
      list[first + rank] = upper ? spareSlot : face === 0 ? Math.max(rank - 1, 0) : rank;
      plan.edges[at + EDGE_KEY] = face * CELLS + rank;
      plan.edges[at + EDGE_SLOT] = 4 * (upper ? spareSlot : first + rank);
      if (isInflow(job, tile, cell, face)) {
        plan.edges[at + LINK_OFFSET] = borderOffset;
        borderOffset += OUTER_VALUES;
      }
      if (upper) spareSlot++;
      at += EDGE_FIELDS;
    }
    for (let rank = plan.leaves; rank < plan.capacity; rank++)
      list[first + rank] = list[first + plan.leaves - 1];
  }
}

function findEdge(plan: Plan, key: Int): Int {
  let low = 0;
  let high = plan.edgeCount - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (plan.edges[middle * EDGE_FIELDS + EDGE_KEY] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Which of a coarse face's fine faces a child lies on. */
function subfaceOf(job: Job, child: Position, normal: Int): Int {
  let subface = 0;
  for (let axis = DIMENSIONS - 1; axis >= 0; axis--) {
    if (axis !== normal) subface = subface * job.factor + (indexAlong(child, axis) % job.factor);
  }
  return subface;
}

export function linkPlan(job: Job, tile: Int): void {
  const header = headerOf(job.heap, tile);
  const level = header[LEVEL];
  const plan = planOf(job, tile);
  for (let at = 0; at < plan.edgeCount * EDGE_FIELDS; at += EDGE_FIELDS) {
    const face = quotient(plan.edges[at + EDGE_KEY], CELLS);
    const rank = plan.edges[at + EDGE_KEY] % CELLS;
    const behind = behindFace(job, tile, plan.cells[rank], face);
    plan.edges[at + EDGE_SLOT] |= behind;
    plan.edges[at + LINK_ADDRESS] = plan.borders;
    if (behind === FINER) plan.edges[at + LINK_OFFSET] = outerOffset(job, plan.borderIndex[rank], face);
    if (behind === FINER || behind === WALL) continue;

    const neighbour = across(job, level, positionOf(header, plan.cells[rank]), face);
    const leaf = behind === COARSER ? parentOf(job, neighbour) : neighbour;
    const owner = tileAt(job, behind === COARSER ? level - 1 : level, leaf);
    const other = planOf(job, owner);
    const otherRank = ranksOf(job.heap, owner)[cellAt(leaf)];
    plan.edges[at + LINK_ADDRESS] = behind === COARSER ? other.borders : other.traces;
    plan.edges[at + LINK_OFFSET] =
      behind === COARSER
        ? outerOffset(job, other.borderIndex[otherRank], face ^ 1) +
          subfaceOf(job, neighbour, face >> 1) * OUTER_VALUES
        : findEdge(other, (face ^ 1) * CELLS + otherRank) * TRACE_VALUES;
  }
}

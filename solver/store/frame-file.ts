export { beginFramePart, commitFrameParts, type PartEntry } from './frame-parts';
export { readCell, readColumns, readFrame, readFrameShare, readFrameSlabs } from './frame-reader';
export { beginFrame, type FrameWriter, type LeafWriter } from './frame-writer';

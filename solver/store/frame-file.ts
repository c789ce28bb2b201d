export { readCell, readFrame, readFrameSlabs } from './frame-reader';
export { beginFrame, type FrameWriter } from './frame-writer';

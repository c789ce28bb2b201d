export { compareWith } from './store';
export { SweepPlot } from './SweepPlot';

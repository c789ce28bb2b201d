import { contextBridge, ipcRenderer } from 'electron';
import type { AppEvent, Bridge, Reply, RequestName } from './contract';

function request(name: RequestName): (...args: unknown[]) => Promise<never> {
  return async (...args) => {
    const reply: Reply = await ipcRenderer.invoke(name, ...args);
    if ('error' in reply) throw new Error(reply.error);
    return reply.value as never;
  };
}

const bridge: Bridge = {
  ready: request('ready'),
  listProblems: request('listProblems'),
  checkSetup: request('checkSetup'),
  startRun: request('startRun'),
  continueRun: request('continueRun'),
  controlRun: request('controlRun'),
  listRuns: request('listRuns'),
  describeRun: request('describeRun'),
  openRun: request('openRun'),
  browse: request('browse'),
  examineFrame: request('examineFrame'),
  listen(listener) {
    ipcRenderer.on('event', (_, event: AppEvent) => listener(event));
  },
};

contextBridge.exposeInMainWorld('rapidity', bridge);

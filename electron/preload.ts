import { contextBridge, ipcRenderer, webUtils } from 'electron';
import {
  requests,
  type AppEvent,
  type Bridge,
  type Reply,
  type RequestName,
  type Requests,
} from './contract';

function request(name: RequestName): (...args: unknown[]) => Promise<never> {
  return async (...args) => {
    const reply: Reply = await ipcRenderer.invoke(name, ...args);
    if ('error' in reply) throw new Error(reply.error);
    return reply.value as never;
  };
}

const names = Object.keys(requests) as RequestName[];

const bridge: Bridge = {
  ...(Object.fromEntries(names.map((name) => [name, request(name)])) as unknown as Requests),
  openDropped: (file) => request('openDropped')(webUtils.getPathForFile(file as never)),
  listen(listener) {
    ipcRenderer.on('event', (_, event: AppEvent) => listener(event));
  },
};

contextBridge.exposeInMainWorld('rapidity', bridge);

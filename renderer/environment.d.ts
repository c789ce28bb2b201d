declare module '*.css';

declare const rapidity: import('../electron/contract').Bridge;

import { createContext, useContext } from 'react';
import type { Table } from '../../../solver/problem/shape';
import type { Change } from '../../../solver/setup/edit';
import type { Fault } from './use-forecast';

export interface Form {
  /** As written in the file, at the chosen quality. */
  settings: Table;
  dimensions: number;
  fault?: Fault;
  change(...changes: Change[]): void;
}

export const FormContext = createContext<Form>({ settings: {}, dimensions: 1, change: () => {} });

export function useForm(): Form {
  return useContext(FormContext);
}

/** Whether the fault lies in a setting or in some part of it. */
export function concerns(fault: Fault | undefined, key: string): boolean {
  const blamed = fault?.key?.replace(/^quality\.\w+\./, '');
  return blamed?.startsWith(key) === true && /^($|[.[])/.test(blamed.slice(key.length));
}

/** A fault in what the user gave us. The message names the cause; the command exits with status 2. */
export class InputError extends Error {
  override name = 'InputError';
}

export class CancelledError extends Error {
  override name = 'CancelledError';

  constructor() {
    super('The export was cancelled. Nothing was written.');
  }
}

/** An error as it crosses a thread boundary, where classes do not survive. */
export interface SentError {
  name: string;
  message: string;
  stack?: string;
}

export function sendable(error: unknown): SentError {
  if (!(error instanceof Error)) return { name: 'Error', message: String(error) };
  return { name: error.name, message: error.message, stack: error.stack };
}

export function revive(sent: SentError): Error {
  const error = [new InputError(), new CancelledError()].find(({ name }) => name === sent.name);
  return Object.assign(error ?? new Error(), sent);
}

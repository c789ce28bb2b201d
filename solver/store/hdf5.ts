import type * as H5 from 'h5wasm/node';

export type Hdf5 = typeof H5;

let loading: Promise<Hdf5> | undefined;

/** The library takes a few tenths of a second to start, so it is loaded on first use. */
export function loadHdf5(): Promise<Hdf5> {
  return (loading ??= import('h5wasm/node').then(async (hdf5) => {
    // Without this, a failed call returns garbage.
    (await hdf5.ready).activate_throwing_error_handler();
    return hdf5;
  }));
}

/** The innermost cause in one of HDF5's stack traces, or the message of any other error. */
export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return [...message.matchAll(/ in \w+\(\): (.*)/g)].at(-1)?.[1] ?? message;
}

/** HDF5 passes on a failed write only as text. */
const CODE_BY_TEXT = { ENOSPC: /no space left/i, EDQUOT: /quota exceeded/i, EFBIG: /file too large/i };

/** Runs calls to HDF5, and gives their failure for want of room the code that Node would. */
export function withSystemCode<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    const [code] = Object.entries(CODE_BY_TEXT).find(([, text]) => text.test(String(error))) ?? [];
    throw code ? Object.assign(new Error(causeOf(error)), { code }) : error;
  }
}

/** For clean-up after a failure, when a second error would only hide the first. */
export function closeQuietly(file: H5.File | undefined): void {
  try {
    file?.close();
  } catch {
    return;
  }
}

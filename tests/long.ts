/** `npm run test:long` adds the slowest cases, which would take `npm test` past a quarter of an hour on two cores. */
export const isLong = Boolean(process.env.RAPIDITY_LONG_TESTS);

import { noUnfolding } from '../../solver/problem/unfolding';

export { viewSchema } from '../view/view';

/** What a whole stored view means by lacking a key on which a run's first view may have its own choice. */
export const absentKeys = { ...noUnfolding };

export { misfitOf, restoreView } from '../view/saved';

export { rulerOf, unlabelled, type Ruler, type Scale } from '../../drawing/axes/ruler';

import { measureIn as measureInFamily, type Measure } from '../../drawing/text/Text';
import { fontFamily, type FontName } from './fonts';

export type { Measure };

export function measureIn(font: FontName): Measure {
  return measureInFamily(fontFamily(font));
}

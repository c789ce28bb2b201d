export { fieldNames, plainText, timeText } from '../../drawing/text/notation';

export { measureResponse } from './measure.js';

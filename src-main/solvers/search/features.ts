export { needsNothingBeyond } from '../needs.ts';

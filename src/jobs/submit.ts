export { Submitter } from './submitter.js';

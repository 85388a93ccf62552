export * from '../convert/prepare.js';

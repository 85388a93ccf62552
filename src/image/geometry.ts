export * from '../picture/geometry.js';

export * from '../../picture/framing/orientation.js';

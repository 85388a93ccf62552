import { afterAll } from 'vitest';
import { cleanUp } from './service.js';

afterAll(cleanUp);

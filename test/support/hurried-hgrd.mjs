// The service with shorter waits than it has in use. TEST_DELAYS holds them, as JSON.
import { DELAYS } from '../../dist/service/delays.js';
import { runService } from '../../dist/service/run.js';
import { readSettings } from '../../dist/service/settings.js';

await runService(process.argv[2], readSettings(process.env), { ...DELAYS, ...JSON.parse(process.env.TEST_DELAYS) });
process.exit();

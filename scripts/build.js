// Builds dist/ as tsdown.config.js says. It calls tsdown's API, because tsdown's command warns on Node 20, which mwdk
// supports. `--quick` leaves out the type declarations and the CommonJS build, which `npm start` does not need.
import { build } from 'tsdown';

const quick = process.argv.includes('--quick');

await build({ configLoader: 'native', logLevel: 'warn', ...(quick && { filter: 'esm', dts: false }) });

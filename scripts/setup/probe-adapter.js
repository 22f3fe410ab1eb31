// Exits with 0 if Dawn finds an adapter. It has its own process because a bad driver can crash it.
import { dawnAdvice } from '../../src/node/dawn-advice.js';
import { stop } from './programs.js';

const { create } = await import('webgpu').catch((error) => stop(dawnAdvice(error)));
if (process.argv.includes('--load-only')) process.exit(0);
const gpu = create([]);
process.exit((await gpu.requestAdapter()) ? 0 : 1);

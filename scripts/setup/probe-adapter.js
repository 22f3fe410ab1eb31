// Exits with 0 if Dawn finds an adapter. It has its own process because a bad driver can crash it.
import { create } from 'webgpu';

const gpu = create([]);
process.exit((await gpu.requestAdapter()) ? 0 : 1);

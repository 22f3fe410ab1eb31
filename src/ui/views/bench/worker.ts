// The CPU reference checks every result, which would freeze the page for seconds at a time.
import { expose } from 'comlink';
import { timeKernels } from './time-kernels.ts';

expose(timeKernels);

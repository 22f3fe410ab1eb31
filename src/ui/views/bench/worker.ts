// The CPU reference checks every result, which would freeze the page for seconds at a time.
import { exposeWorded } from '../../work/expose-worded.ts';
import { timeKernels } from './time-kernels.ts';

exposeWorded(timeKernels);

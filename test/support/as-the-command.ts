// Done first, or a command run by one test would change the width under a device that is already open.
import { allowWideVectors } from '../../src/cli/wide-vectors.ts';

allowWideVectors();

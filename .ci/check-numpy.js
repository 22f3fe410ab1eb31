// Runs check_npz.py on the built command, with a Python that has NumPy, installing one if need be.
import { join } from 'node:path';
import { ROOT, stop, succeeds } from '../scripts/setup/programs.js';
import { systemInstallCommand, trySystemInstall } from '../scripts/setup/system-packages.js';

// The system's package serves only the system's Python, which need not be the first on PATH.
const findPython = () =>
  ['python3', '/usr/bin/python3'].find((python) =>
    succeeds(python, ['-c', 'import numpy'], { stdio: 'ignore' }),
  );

if (!findPython()) trySystemInstall(['numpy']);
const python = findPython() ?? stop('There is no Python with NumPy.', systemInstallCommand(['numpy']));
const command = [process.execPath, join(ROOT, 'dist', 'node', 'roughcast.js')];
process.exitCode = succeeds(python, [join(ROOT, '.ci', 'check_npz.py'), ...command]) ? 0 : 1;

// Runs check_npz.py and the Python example on the built command, with a Python that has NumPy, installing one if need be.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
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

const example = join(ROOT, 'examples', 'read_output.py');
const output = execFileSync(python, [example, ...command], { encoding: 'utf8' });
assert.match(output, /^surface: \(64, 128\), 0\.0150 m apart/);
const pairs = [...output.matchAll(/([\d.]+) by NumPy, ([\d.]+) reported/g)];
assert.equal(pairs.length, 2, output);
for (const [line, read, reported] of pairs) assert.ok(read > 0 && Math.abs(read - reported) < 2e-6, line);
console.log('ok      examples/read_output.py');

import { test } from 'vitest';
import { expectRefusal, run } from '../support/cli.ts';
import { ascText, npyBytes, scratchFolder } from '../support/files.ts';

test.each([
  ['simulat', /Did you mean simulate\?/],
  ['--json theory', /Put the command first: roughcast theory/],
  ['simulate size=64', /Did you mean --size\?/],
  ['simulate --rms-hieght 1cm', /Did you mean --rms-height\?/],
  ['theory --patches 3', /no flag "--patches"/],
  ['simulate --rms-height 0', /--rms-height must be greater than 0/],
  ['simulate --rms-height -1cm', /--rms-height must be greater than 0/],
  ['simulate --rms-height 3GHz', /--rms-height must be a length/],
  ['simulate --rms-height 1km', /--rms-height.*Check its unit/],
  ['simulate --roughness 0', /--roughness must be greater than 0/],
  ['simulate --roughness 1:2', /from:to:count/],
  ['simulate --roughness 1 --rms-height 1cm', /Give only one/],
  ['simulate --grazing 0', /--grazing must be from/],
  ['simulate --grazing -5', /--grazing must be from/],
  ['simulate --grazing 91', /--grazing must be from/],
  ['simulate --receiver-grazing 91', /--receiver-grazing must be from/],
  ['simulate --size 100', /--size must be a power of two/],
  ['simulate --size 32768', /--size must be a power of two/],
  ['simulate --size 16384 --wind 10 --backend cpu', /too large for the CPU.* fits is 4096\./],
  ['generate --size 4096x8192 --backend cpu', /too large for the CPU.* fits is 4096\./],
  ['simulate --size 512x32', /--size must be a power of two/],
  ['simulate --patches 1.5', /--patches must be a whole number/],
  ['simulate --first-patch 2147483647 --patches 2', /last patch/],
  ['simulate --seed -1', /--seed must be/],
  ['simulate --shape 0.2', /--shape must be from 0.25/],
  ['simulate --model exponental', /Did you mean exponential\?/],
  ['simulate --model gaussian', /Did you mean normal\?/],
  ['analyze a.npy --spacing 0.5lambda', /no wavelength here/],
  ['simulate --model miller-brown', /only a curve/],
  ['simulate --model normal,exponential', /one model/],
  ['simulate --wavelength 1 --frequency 1GHz', /Give only one/],
  ['simulate --azimuth 0:9:100 --receiver-grazing 1:9:100', /10000 rows or more/],
  ['simulate --beamwidth 8', /--beamwidth needs --source-range/],
  ['simulate --receiver-range 1mm', /--receiver-range must be one wavelength or more/],
  ['simulate --source-range 100 --hemisphere', /--hemisphere is for the far field/],
  [
    'simulate --method kirchhoff --size 64 --backend cpu --source-range 30 --beamwidth 0.001',
    /lights no sample/,
  ],
  [
    'simulate --method kirchhoff --size 64 --backend cpu --roughness 1e4 --hemisphere',
    /too many wavelengths tall/,
  ],
  ['simulate --size 4096 --roughness 1:5:5 --hemisphere', /would make 5 maps.* room for 4 /],
  ['simulate --hurst 0.5', /Add --spectrum power-law/],
  ['simulate --out lobe.npz', /--out saves only the maps of a run with --hemisphere/],
  ['simulate --hemisphere --out lobe.npy', /must end in \.npz/],
  ['simulate --backend cuda', /--backend must be one of/],
  ['simulate --backend cpu --adapter any', /--adapter/],
  ['simulate --seed', /--seed needs a value/],
  ['simulate --seed --json', /--seed needs a value/],
  ['simulate --seed 1 --seed 2', /given twice/],
  ['theory --json --csv', /Give only one/],
  ['theory --json=yes', /takes no value/],
  ['theory --roughness 1 2', /commas/],
  ['theory --model a\nb', /--model must be one of/],
  ['generate', /needs --out/],
  ['generate --roughness 1,2', /single value/],
  ['scatter', /needs FILE/],
])('%j gets one line and status 2', async (line, message) => {
  expectRefusal(await run(line), message);
});

const NPY = npyBytes(new Float64Array(6), { shape: '(2, 3)' });
const FILES = {
  'whole.npy': NPY,
  'cut.npy': NPY.subarray(0, -5),
  'cut.asc': ascText([[1, 2], [3]]),
  'void.asc': ascText([[9, 9]], { nodata_value: 9 }),
  'empty.asc': '',
  'letter.asc': 'Dear reader',
};

test.each([
  ['scatter', 'cut.npy', /cut short/],
  ['scatter', 'cut.asc', /cut short/],
  ['scatter', 'empty.asc', /is empty/],
  ['scatter', 'letter.asc', /format/],
  ['scatter', 'void.asc', /Every sample/],
  ['scatter', 'whole.npy', /--spacing/],
  ['scatter --height-unit cubits', 'whole.npy', /--height-unit/],
  ['scatter', 'absent.asc', /no such file/],
  ['scatter', '', /is a folder/],
  ['generate --out', 'surface.doc', /\.npy/],
  ['generate --out', 'absent/surface.npy', /no such file or folder/],
])('%s with the file "%s" gets one line and status 2', async (line, name, message) => {
  expectRefusal(await run(line, scratchFolder(FILES)(name)), message);
});

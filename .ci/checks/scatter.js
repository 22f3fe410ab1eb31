// The phase sum on real maps, on the GPU, against reference/files.json.
import { extname } from 'node:path';
import { reference, roughcast, sharedPath } from '../support.js';

const FORMATS = ['.asc'];

export const checks = Object.entries(reference('files'))
  .filter(([file]) => FORMATS.includes(extname(file)))
  .flatMap(([file, { scatter = [] }]) =>
    scatter.map(({ args, rho }) => ({
      name: `scatter ${file} ${args}`,
      limit: 1e-5,
      error: () => {
        const [row] = roughcast(
          'scatter',
          sharedPath('data', file),
          ...args.split(' '),
          '--backend',
          'gpu',
        ).rows;
        return Math.hypot(row.rho.re - rho.re, row.rho.im - rho.im);
      },
    })),
  );

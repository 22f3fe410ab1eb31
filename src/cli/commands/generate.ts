import { InputError, quote } from '../../base/diagnostics.ts';
import { formatLength } from '../../base/units.ts';
import { MAP_FORMATS, writerFor } from '../../io/write-map.ts';
import { GENERATE_PARAMETERS } from '../../parameters/studies.ts';
import { generate, planGeneration } from '../../study/generate.ts';
import { BACKEND_FLAGS, ONE_SURFACE_HELP, OUT_FLAGS, pick, type Command } from '../command.ts';
import { LIKE_FLAGS, withLike } from '../input/like-input.ts';
import { backendLine } from '../output/format.ts';
import { surfaceLine } from '../output/surface-line.ts';
import { prepareOutput } from '../output/write-output.ts';
import { checkSizeFits, cpuWorkOf, GENERATION_TERMS, withBackend } from '../with-backend.ts';

export const command: Command = {
  flags: [...OUT_FLAGS, ...GENERATE_PARAMETERS, ...LIKE_FLAGS, ...BACKEND_FLAGS],
  flagHelp: { out: ['FILE', `file to write: .${MAP_FORMATS.join(', .')}`], ...ONE_SURFACE_HELP },
  examples: [
    'generate --out surface.npy',
    'generate --out sea.asc --size 1024x256 --rms-height 2cm --seed 7',
    'generate --out sea.npy --spectrum jonswap --rms-height 0.5 --peak-period 7 --size 4096x1',
    'generate --like scan.x3p --out twin.tif',
  ],
  run: async (flags) => {
    await checkSizeFits(flags);
    const like = await withLike(flags, pick(flags, GENERATE_PARAMETERS), 'patch');
    const plan = planGeneration(like.options);
    if (!flags.out) throw new InputError('generate needs --out and a file name, such as --out surface.npy.');
    const write = writerFor(String(flags.out), plan.surface.grid);
    const save = await prepareOutput(flags);
    const { nx, ny, dx, dy } = plan.surface.grid;
    const { map, report } = await withBackend(flags, cpuWorkOf(nx * ny, GENERATION_TERMS), (backend) =>
      generate(backend, plan),
    );
    report.warnings.unshift(...like.warnings);
    await save(await write(map));

    const spacing = dx === dy ? `${dx}` : `${dx},${dy}`;
    const summary = `Wrote ${quote(flags.out)}: ${nx} × ${ny} samples over ${formatLength(nx * dx)}${ny > 1 ? ` × ${formatLength(ny * dy)}` : ''} (--spacing ${spacing}).`;
    return {
      report,
      rows: [{ file: flags.out, ...report.grid, ...report.statistics }],
      table: () => `${summary}\n${surfaceLine(report.surface)}\n${backendLine(report.backend)}`,
    };
  },
};

import { openBackend } from '../node/open-backend.ts';
import type { Backend } from '../physics/backend.ts';
import { choice } from '../physics/parameter-types.ts';
import type { Report } from '../study/report.ts';
import type { Flags } from './command.ts';

/** Runs a job of about `work` phase terms on the back end that the flags ask for. */
export async function withBackend<Result extends { report: Report }>(
  flags: Flags,
  work: number,
  job: (backend: Backend) => Promise<Result>,
): Promise<Result> {
  const { backend, warnings, close } = await openBackend({
    backend: choice(['auto', 'gpu', 'cpu'])(flags.backend ?? 'auto', { flag: '--backend' }),
    adapter: flags.adapter as string | undefined,
    work,
  });
  try {
    const result = await job(backend);
    result.report.warnings.unshift(...warnings);
    return result;
  } finally {
    close();
  }
}

// The studies that need no back end.
import type { TheoryOptions } from '../parameters/studies.ts';
import { link as linkStudy, type LinkReport } from '../study/radio/link.ts';
import type { LinkOptions } from '../study/radio/options.ts';
import { theory as theoryStudy, type TheoryReport } from '../study/theory.ts';
import { withLike, type Like } from './given-like.ts';
import { checkedOptions } from './given-options.ts';

/** The coherent reflection of each model at each roughness, in closed form. */
export function theory(options?: TheoryOptions & Like): TheoryReport {
  const like = withLike(checkedOptions(options), 'heights');
  const report = theoryStudy(like.options);
  return { ...report, warnings: [...like.warnings, ...report.warnings] };
}

/** A radio path over rough sea or ground. A row that only the march can give has no number: see `Roughcast.link`. */
export function link(options?: LinkOptions): LinkReport {
  return linkStudy(checkedOptions(options));
}

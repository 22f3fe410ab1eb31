// Apart from the formulas, so that the parameter schema does not bring those into the page's first load.

export const POLARIZATIONS = ['h', 'v'] as const;
export type Polarization = (typeof POLARIZATIONS)[number];

export const GROUNDS = ['sea', 'wet', 'medium', 'dry', 'conductor'] as const;
export type Ground = (typeof GROUNDS)[number];

export const EARTHS = ['spherical', 'flat'] as const;
export type Earth = (typeof EARTHS)[number];

export const PATH_METHODS = ['auto', 'solved-rays', 'residue-series', 'parabolic', 'two-ray'] as const;
export type PathMethodName = (typeof PATH_METHODS)[number];

/** The lengths of a path that may be swept. */
export const PATH_AXES = ['range', 'rxHeight', 'txHeight'] as const;
export type PathAxis = (typeof PATH_AXES)[number];

export const AXIS_NAMES: Record<PathAxis, string> = {
  range: 'range',
  rxHeight: 'receiver height',
  txHeight: 'transmitter height',
};

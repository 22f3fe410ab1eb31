/** Each flag's value and meaning. A flag with no value is a switch. */
export const FLAG_HELP: Record<string, [value: string, meaning: string]> = {
  wavelength: ['LENGTH', 'wavelength, in place of --frequency'],
  frequency: ['FREQUENCY', 'frequency (10GHz)'],
  waveSpeed: ['SPEED', 'speed of the wave (light; 1500 for sonar)'],

  grazing: ['ANGLE', "source's angle above the surface (30)"],
  receiverGrazing: ['ANGLES', "receiver's angle above the surface (the source's)"],
  azimuth: ['ANGLES', "receiver's angle out of the plane of incidence (0)"],
  illumination: ['KIND', 'uniform or gaussian (uniform)'],

  sourceRange: ['LENGTH', 'distance to the source (far field)'],
  receiverRange: ['LENGTH', 'distance to the receiver (far field)'],
  beamwidth: ['ANGLE', "source's full width at half power; replaces --illumination"],

  model: ['MODEL', 'exponential, normal or pseudo-exponential (exponential)'],
  shape: ['NU', 'any shape from 0.25 up, in place of --model; exponential is 1'],
  rmsHeight: ['LENGTHS', 'rms height, in place of --roughness'],
  roughness: ['NUMBERS', '√g at specular (pi/4,pi/2,pi,2pi)'],

  spectrum: ['KIND', 'gaussian, exponential or power-law (gaussian)'],
  hurst: ['H', 'Hurst exponent of a power-law spectrum (0.8)'],
  correlationLength: ['LENGTH', 'correlation length of A (8lambda)'],
  baseLength: ['LENGTH', "correlation length of Bx and By (A's)"],
  anisotropy: ['RATIO', 'stretches both lengths along --direction (1)'],
  direction: ['ANGLE', 'direction of that stretch, from +x (0)'],

  size: ['N[xM]', 'samples along x and y, powers of two from 64 to 4096 (512)'],
  spacing: ['DX[,DY]', 'distance between samples (0.5lambda)'],
  seed: ['N', 'picks the family of surfaces (1)'],
  time: ['SECONDS', 'how long they have moved, as deep-water waves (0)'],

  patches: ['N', 'independent surfaces to average (64)'],
  firstPatch: ['N', 'number of the first of them (0)'],
  patch: ['N', 'which surface of the family (0)'],
  field: ['FIELD', 'height, b or a (height)'],
  hemisphere: ['', 'compute every direction and the energy budget'],
  shadowing: ['', 'measure the share of the surface that is lit'],

  detrend: ['KIND', 'remove a plane, quadratic, mean or none (plane)'],
  cutoff: ['LENGTH', 'also remove waviness longer than this, by a Gaussian filter'],
  heightUnit: ['UNIT', "unit of the heights, such as mm; overrides the file's"],
  nodata: ['NUMBER', "value that marks a void; overrides the file's"],

  backend: ['KIND', 'auto, gpu or cpu (auto)'],
  adapter: ['NAME', 'part of the name of the adapter to use'],
  out: ['FILE', 'file to write'],
  force: ['', 'replace an existing file'],
  json: ['', 'print one JSON object'],
  csv: ['', 'print the rows as CSV'],
  help: ['', 'show this help'],
};

// The measured coherent power that Weiner and Robertshaw (1981) list in their Table 1.

export const TABLE_ROUGHNESSES: readonly number[] = [Math.PI / 4, Math.PI / 2, Math.PI, 2 * Math.PI];
export const TABLE_ROUGHNESS_NAMES: readonly string[] = ['π/4', 'π/2', 'π', '2π'];

export interface Measurement {
  source: string;
  roughness: number;
  powerDb: number;
}

function series(source: string, powersDb: number[]): Measurement[] {
  return powersDb.map((powerDb, i) => ({ source, roughness: TABLE_ROUGHNESSES[i], powerDb }));
}

export const MEASUREMENTS: readonly Measurement[] = [
  ...series('Beard (sea, microwave)', [-3.4, -9.4, -17.1]),
  ...series('Boyd and Deavenport (tank, acoustic)', [-3, -4, -12, -23]),
];

declare module 'wkt-parser' {
  type Numbers = 'to_meter' | 'a' | 'k0' | 'lat1' | 'y0';
  export default function (
    wkt: string,
  ): Partial<Record<'projName' | 'units', string> & Record<Numbers, number>>;
}

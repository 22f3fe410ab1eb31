// Formats that Roughcast does not read. Their numbers must not pass for a table, so they are refused by name.
import { InputError } from '../base/diagnostics.ts';

const INSTRUMENT = 'Export it as X3P or text, with Gwyddion for one';
const GIS = 'Convert it to GeoTIFF, with gdal_translate for one';
const TABLE = 'Save the heights as .npy or .csv';

/** Each is known by the start of the file. */
const FORMATS: [signature: RegExp, name: string, cure: string][] = [
  [/^\s*DS(AA|BB|RB)/, 'a Surfer grid', GIS],
  [/^@.*,\s*GRID\s*,/im, 'a ZMap grid', GIS],
  [/^north:[^]*^cols:/m, 'a GRASS grid', GIS],
  [/^#(POINTS|GRID)\s*$|^begin_of_head/m, 'a GXF or ISG grid', GIS],
  [/^(.{1,2}HDF\r|CDF[^ -~])/, 'HDF5 or NetCDF', GIS],
  [/^(EHFA_HEADER|binterr|LASF)/, 'an Erdas, BT or LAS file', GIS],
  [/^[ab](ISO|BCR|NIST)-\d/, 'a surface data file, .sdf', INSTRUMENT],
  [/^[\\?]\*(EC |Force )?File list/i, 'a Nanoscope scan', INSTRUMENT],
  [/^\[DataSet\]/, 'a Nanosurf .nid', INSTRUMENT],
  [/^(DIGITAL SURF|DSCOMPRESSED)/, 'a Digital Surf .sur', INSTRUMENT],
  [/^(GWY[OP]|Gwyddion (Simple Field|XYZ))/, "Gwyddion's own format", INSTRUMENT],
  [/^[^ -~]{2}Directory/, 'a Wyko .opd', INSTRUMENT],
  [/^(Zygo ASCII|:NANONIS_VERSION|WSxM file)/, 'a Zygo, Nanonis or WSxM scan', INSTRUMENT],
  [/^(ply\s+format|glTF|solid\b[^]*facet normal|# vtk DataFile)/, 'a mesh', TABLE],
  [
    /^\W*YY(YY)?\W+MM\W+DD\W+hh\b/m,
    "a buoy's record in time",
    `It holds no surface. For one like it, give its sea's wave height and peak period to "roughcast simulate"`,
  ],
  [/^MATLAB \d/, 'a MATLAB .mat', TABLE],
  [/^[^]{257}ustar[^ -~]|^[^]{257}ustar {2}[^ -~]/, 'a tar archive', 'Unpack it, and give the map itself'],
];

export function unknownFormat(detail: string = ''): InputError {
  return new InputError(
    `it is not a format that Roughcast reads${detail}. ${INSTRUMENT}, or as GeoTIFF, ESRI .asc, .npy or PNG.`,
  );
}

export function refuseForeign(start: string): void {
  const [, name, cure] = FORMATS.find(([signature]) => signature.test(start)) ?? [];
  if (name) throw new InputError(`it is ${name}, which is not a format that Roughcast reads. ${cure}.`);
}

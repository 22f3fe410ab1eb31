/** The whole spectrum of which the GPU stores only the low wavenumbers, interleaved complex. */
export function paddedBand(values, stored, size) {
  const place = (index, axis) => (2 * index < stored[axis] ? index : index + size[axis] - stored[axis]);
  const whole = new Float64Array(2 * size.nx * size.ny);
  for (let n = 0; n < stored.nx * stored.ny; n++) {
    const at = place(Math.floor(n / stored.nx), 'ny') * size.nx + place(n % stored.nx, 'nx');
    whole[2 * at] = values[2 * n];
    whole[2 * at + 1] = values[2 * n + 1];
  }
  return whole;
}

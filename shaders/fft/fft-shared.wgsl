#include "shared-row.wgsl"
#include "row-fft.wgsl"

#include "fold.wgsl"
#include "row-fft.wgsl"

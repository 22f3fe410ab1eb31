#include "fold.wgsl"
#include "row-heights.wgsl"

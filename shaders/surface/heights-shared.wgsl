#include "shared-row.wgsl"
#include "row-heights.wgsl"

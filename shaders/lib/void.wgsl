// Values at or above this mark a void. NaN would give indeterminate results.
const VOID = 1e30;

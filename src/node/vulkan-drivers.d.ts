export const LAVAPIPE_HOME: string;
/** The drivers that are installed, fastest first. */
export function softwareDrivers(): { name: string; manifest: string }[];
/** False only where there is certainly no GPU. */
export function mayHaveHardware(): boolean;

export const LAVAPIPE_HOME: string;
/** The drivers that are installed, fastest first. */
export function softwareDrivers(): { name: string; manifest: string }[];
/** The environment's settings that restrict the Vulkan loader to one driver. */
export function onlyDriver(manifest: string): Record<string, string>;
/** False only where `devices` holds no GPU, and the user has named no driver. */
export function mayHaveHardware(devices?: string): boolean;

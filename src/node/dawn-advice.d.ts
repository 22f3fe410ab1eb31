/** The cause and the cure, from the error that importing "webgpu" gave. */
export function dawnAdvice(error: NodeJS.ErrnoException, platform?: NodeJS.Platform): string;

import { existsSync, readFileSync } from 'node:fs';

/**
 * Lets lavapipe use AVX-512, which about doubles its arithmetic. At that width Mesa 26 silently drops writes
 * to storage textures. No command makes any, but a program that uses the library might, so only commands
 * call this.
 */
export function allowWideVectors(): void {
  if (existsSync('/proc/cpuinfo') && /\bavx512vl\b/.test(readFileSync('/proc/cpuinfo', 'utf8'))) {
    process.env.LP_NATIVE_VECTOR_WIDTH ??= '512';
  }
}

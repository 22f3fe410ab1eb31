// An array that is too large for one binding is held in several buffers. A shader is written for whole arrays,
// and is rewritten here to reach each part, so it does the same arithmetic either way.
import { closingOf } from './shader-source.ts';

/** One buffer, or its parts in order. All but the last are of one size. */
export type DeviceArray = GPUBuffer | GPUBuffer[];

export function partsOf(array: DeviceArray): GPUBuffer[] {
  return Array.isArray(array) ? array : [array];
}

interface Span {
  buffer: GPUBuffer;
  offset: number;
  bytes: number;
  /** The bytes in the spans before it. */
  before: number;
}

/** Where a stretch of an array's bytes lies. */
export function* spansOf(array: DeviceArray, start: number, total: number): Generator<Span> {
  const parts = partsOf(array);
  const { size } = parts[0];
  for (let before = 0; before < total;) {
    const offset = (start + before) % size;
    const bytes = Math.min(size - offset, total - before);
    yield { buffer: parts[Math.floor((start + before) / size)], offset, bytes, before };
    before += bytes;
  }
}

/** `code` with as many bindings as `counts` gives to each of its own, from binding 1 on. */
export function withParts(code: string, counts: number[]): string {
  const split: string[] = [];
  const declared = code.replaceAll(
    /@group\(0\) @binding\((\d+)\) (var(?:<.+>)?) (\w+): (.+);/g,
    (whole, binding: string, kind: string, name: string, type: string) => {
      const count = counts[Number(binding) - 1];
      if (count === undefined) return whole;
      const first = counts.slice(0, Number(binding) - 1).reduce((sum, each) => sum + each, 1);
      const names = count === 1 ? [name] : Array.from({ length: count }, (_, part) => `${name}_${part}`);
      const lines = names.map((own, part) => `@group(0) @binding(${first + part}) ${kind} ${own}: ${type};`);
      if (count === 1) return lines[0];
      const element = type.slice('array<'.length, -1);
      if (code.includes(`struct ${element} `))
        throw new Error(`The structs of ${name} would straddle its parts.`);
      split.push(name);
      return [...lines, accessors(name, names, element, kind.includes('read_write'))].join('\n');
    },
  );
  return split.reduce(throughAccessors, declared);
}

/** Plain tests with no early return, which a GPU turns into predicated loads that stay in flight together. */
function accessors(name: string, parts: string[], element: string, isWritten: boolean): string {
  const inEachPart = (statement: (place: string) => string): string =>
    `let size = arrayLength(&${parts[0]});` +
    parts
      .map((part, n) => `if (at - ${n} * size < size) { ${statement(`${part}[at - ${n} * size]`)} }`)
      .join(' ');
  const load = inEachPart((place) => `value = ${place};`);
  const store = inEachPart((place) => `${place} = value;`);
  return (
    `fn ${name}_load(at: u32) -> ${element} { var value: ${element}; ${load} return value; }` +
    (isWritten ? `fn ${name}_store(at: u32, value: ${element}) { ${store} }` : '')
  );
}

/** Turns `name[i]`, `name[i] = x` and `name[i] += x` into calls. From the end, so that earlier places stay put. */
function throughAccessors(code: string, name: string): string {
  for (const { index } of [...code.matchAll(new RegExp(`(?<![.\\w])${name}\\[`, 'g'))].toReversed()) {
    const start = index + name.length + 1;
    const end = closingOf(code, start, '[]');
    const at = `u32(${code.slice(start, end - 1)})`;
    const load = `${name}_load(${at})`;
    const [assignment = '', adds, value] = /^ (\+?)= ([^;]+)/.exec(code.slice(end)) ?? [];
    const call = assignment ? `${name}_store(${at}, ${adds && `${load} + `}(${value}))` : load;
    code = code.slice(0, index) + call + code.slice(end + assignment.length);
  }
  return code;
}

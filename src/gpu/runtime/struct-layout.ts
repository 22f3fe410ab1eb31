// Packs values by member name into a struct that is read from the shader's own text, so the two sides
// cannot drift apart.

export type StructValues = Record<string, number | readonly number[]>;

interface Member {
  name: string;
  scalar: string;
  offset: number;
}

export class StructLayout {
  readonly members: Member[] = [];
  readonly size: number;

  /** Handles 32-bit scalars and vectors of them, which is all that the shaders use. */
  constructor(code: string, name: string) {
    const body = new RegExp(`struct ${name} \\{([^}]*)\\}`).exec(code)?.[1] ?? '';
    let [offset, structAlignment] = [0, 4];
    for (const [, member, type] of body.replaceAll(/\/\/.*/g, '').matchAll(/(\w+): (\w+)/g)) {
      const [, scalar, width = '1', element] = /^(?:([uif])32|vec([234])([uif]))$/.exec(type) ?? [];
      if (!scalar && !element) throw new Error(`${name}.${member} has the unsupported type ${type}.`);
      const alignment = width === '3' ? 16 : 4 * Number(width);
      offset = Math.ceil(offset / alignment) * alignment;
      this.members.push({ name: member, scalar: scalar ?? element, offset });
      offset += 4 * Number(width);
      structAlignment = Math.max(structAlignment, alignment);
    }
    this.size = Math.ceil(offset / structAlignment) * structAlignment;
  }

  write(view: DataView, start: number, values: StructValues): void {
    for (const { name, scalar, offset } of this.members) {
      const value = values[name];
      if (value === undefined) throw new Error(`The shader's member ${name} was given no value.`);
      const length = typeof value === 'number' ? 1 : value.length;
      for (let n = 0; n < length; n++) {
        const component = typeof value === 'number' ? value : value[n];
        if (scalar === 'f') view.setFloat32(start + offset + 4 * n, component, true);
        else view.setUint32(start + offset + 4 * n, component >>> 0, true);
      }
    }
  }

  packArray(items: StructValues[]): Uint8Array<ArrayBuffer> {
    const bytes = new Uint8Array(items.length * this.size);
    const view = new DataView(bytes.buffer);
    items.forEach((item, n) => this.write(view, n * this.size, item));
    return bytes;
  }
}

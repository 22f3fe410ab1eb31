import { withParts } from './parts.ts';
import { expandShader, shaderFile, type Constants } from './shader-source.ts';
import { StructLayout } from './struct-layout.ts';

export interface Kernel {
  pipeline: GPUComputePipeline;
  layout: GPUBindGroupLayout;
  params: StructLayout;
}

/** A device's pipelines, each compiled when it is first used. */
export class Pipelines {
  private readonly compiled = new Map<string, Kernel>();

  constructor(
    private readonly device: GPUDevice,
    private readonly onCompile: () => void,
  ) {}

  /** `parts` counts those of each binding, if any has several. */
  get(shader: string, constants: Constants, parts?: number[]): Kernel {
    const label = `${shader} ${JSON.stringify(constants)}${parts ?? ''}`;
    let kernel = this.compiled.get(label);
    if (!kernel) {
      const whole = expandShader(shaderFile(shader), constants);
      const code = parts ? withParts(whole, parts) : whole;
      const module = this.device.createShaderModule({ label, code });
      const pipeline = this.device.createComputePipeline({ label, layout: 'auto', compute: { module } });
      const layout = pipeline.getBindGroupLayout(0);
      kernel = { pipeline, layout, params: new StructLayout(code, 'Params') };
      this.compiled.set(label, kernel);
      this.onCompile();
    }
    return kernel;
  }

  /** A pipeline says why it failed only when it is compiled, so none is kept after a failure. */
  forget(): void {
    this.compiled.clear();
  }
}

// A module of its own, so that only a browser without WebGPU fetches three.js's WebGL 2 half.
export { WebGLBackend } from 'three/webgpu';

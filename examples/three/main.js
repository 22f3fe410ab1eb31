// A Roughcast surface in your own three.js scene, computed on the device that draws it.
// Run it as: npx vite examples/three
import { openRoughcast } from 'roughcast';
import * as THREE from 'three/webgpu';

const adapter = await navigator.gpu.requestAdapter();
const device = await adapter.requestDevice();
const canvas = document.querySelector('canvas');
const renderer = await new THREE.WebGPURenderer({ canvas, device }).init();

const roughcast = await openRoughcast({ device });
const { map } = await roughcast.generate({ size: 128, rmsHeight: '2cm', seed: 7 });
const { rows } = await roughcast.scatter(map, { frequency: '3GHz', grazing: 20 });
// This frees Roughcast's buffers. The device is still yours.
await roughcast.dispose();

const { nx, ny, dx, dy, heights } = map;
const geometry = new THREE.PlaneGeometry((nx - 1) * dx, (ny - 1) * dy, nx - 1, ny - 1);
// A plane's rows start from the largest y, and a map's from the smallest.
for (let j = 0; j < ny; j++) {
  for (let i = 0; i < nx; i++) geometry.attributes.position.setZ((ny - 1 - j) * nx + i, heights[j * nx + i]);
}
geometry.computeVertexNormals();

const sun = new THREE.DirectionalLight('white', 3);
sun.position.set(2, 1, 1);
const scene = new THREE.Scene();
scene.background = new THREE.Color('black');
scene.add(sun, new THREE.Mesh(geometry, new THREE.MeshLambertMaterial({ color: 'steelblue' })));
const camera = new THREE.PerspectiveCamera(40, canvas.width / canvas.height);
camera.position.set(0, -1.2 * ny * dy, 0.8 * ny * dy);
camera.lookAt(0, 0, 0);
renderer.render(scene, camera);

document.querySelector('p').textContent = `Power in the mirror direction: ${rows[0].powerDb.toFixed(2)} dB`;
document.body.ariaBusy = 'false';

// Takes the README's pictures, from the built explorer. Name one to take it alone. pngquant makes them smaller.
import { preview } from 'vite';
import { launchChromium } from './chromium.js';

const PICTURES = {
  explorer: [
    '#rmsHeight=0.015&size=512&correlationLength=0.36&exaggeration=4&illumination=uniform&patches=96&v=1',
    { width: 1600, height: 900 },
  ],
  waves: ['#view=waves&correlationLength=0.15&spacing=0.01&patches=48&v=1', { width: 1440, height: 810 }],
};

const server = await preview({ logLevel: 'silent', preview: { host: '127.0.0.1', port: 0 } });
const browser = await launchChromium();
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PICTURES)) {
    const [state, viewport] = PICTURES[name];
    const page = await browser.newPage({ viewport, colorScheme: 'dark', reducedMotion: 'reduce' });
    await page.goto(server.resolvedUrls.local[0] + state);
    await page.waitForSelector('body[aria-busy=false]', { timeout: 600_000 });
    await page.screenshot({ path: `docs/${name}.png`, timeout: 120_000 });
    await page.close();
  }
} finally {
  await browser.close();
  await server.close();
}

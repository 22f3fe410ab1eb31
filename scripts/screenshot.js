// Takes the picture that opens the README, from the built explorer.
import { preview } from 'vite';
import { launchChromium } from './chromium.js';

const STATE =
  '#rmsHeight=0.015&size=512&correlationLength=0.36&exaggeration=4&illumination=uniform&patches=96&v=1';

const server = await preview({ logLevel: 'silent', preview: { host: '127.0.0.1', port: 0 } });
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1600, height: 900 }, colorScheme: 'dark' });
  await page.goto(server.resolvedUrls.local[0] + STATE);
  await page.waitForSelector('body[aria-busy=false]', { timeout: 600_000 });
  await page.screenshot({ path: 'docs/explorer.png', timeout: 120_000 });
} finally {
  await browser.close();
  await server.close();
}

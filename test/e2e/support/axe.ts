import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const AXE_SCRIPT = createRequire(import.meta.url).resolve('axe-core/axe.min.js');

/** What axe finds serious or critical in a part of the page, one line for each fault. */
export async function seriousFaults(page, place, part = 'html') {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(`${readFileSync(AXE_SCRIPT, 'utf8')};0`);
  const faults = await page.evaluate(async (selector) => {
    // Describing every element that passes would take longer than the checks do, and so would `region`, which is never serious.
    const options = { resultTypes: ['violations'], rules: { region: { enabled: false } }, preload: false };
    const { violations } = await window.axe.run(selector, options);
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) =>
        nodes.map(({ target, failureSummary }) => `${id} at ${target.join()}: ${failureSummary}`),
      );
  }, part);
  return faults.map((fault) => `${place}: ${fault}`);
}

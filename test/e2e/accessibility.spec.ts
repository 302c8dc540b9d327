import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from './support/workbench.ts';

const VIEWS = {
  'am-gray-shades': ['Traces', 'Optics', 'Measured vs theory', 'Real glass', 'Study'],
  'faulty-ht1621-three-commons': ['Traces', 'Segments', 'Bench'],
};

for (const [example, views] of Object.entries(VIEWS)) {
  test(`axe finds nothing serious in the views of ${example}`, async ({ launch }) => {
    test.slow();
    const app = await launch(example);
    const found = [];
    for (const [index, name] of views.entries()) {
      // A scan takes seconds, so the themes take turns.
      if (index > 0) await app.page.getByRole('button', { name: /^(Dark|Light) theme/ }).click();
      await app.page.getByRole('tab', { name, exact: true }).click();
      await expect(app.page.getByRole('progressbar')).toHaveCount(0);
      // Electron cannot open the spare page that axe would otherwise work in.
      const { violations } = await new AxeBuilder({ page: app.page }).setLegacyMode().analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      found.push(
        ...serious.flatMap(({ id, nodes }) =>
          nodes.map(({ target, failureSummary }) => `${name}: ${id} at ${target.join()}: ${failureSummary}`),
        ),
      );
    }
    expect(found).toEqual([]);
  });
}

import { windowPicture } from './picture.ts';

windowPicture('gray-shades', 'am-gray-shades', (app) => app.tab('Traces'));
windowPicture('guide-multiplexing', 'segment-quarter-duty', (app) => app.tab('Traces'));
windowPicture('guide-curve', 'am-gray-shades', (app) => app.tab('Optics'));
windowPicture('guide-finding', 'faulty-hd44780-short-waits', async (app) => {
  await app.tab('Findings (1)');
  await app.field('Findings').getByText('warning').click();
});
windowPicture('guide-segments', 'probe-thermometer', async (app) => {
  await app.tab('Segments');
  await app.press('Solve');
  await app.page.getByText('3 digits').waitFor();
});

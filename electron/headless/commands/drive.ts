import { Option, type Command } from 'commander';
import { DEFAULT_DRIVE, driveSchema, withScheme } from '../../../core/addressing/drive.ts';
import { SCHEMES } from '../../../core/addressing/registry.ts';
import type { Drive } from '../../../core/addressing/scheme.ts';
import { rampImage } from '../../../core/panel/image.ts';
import { checkImageSize } from '../../../core/project/bench-file.ts';
import { blankProject, type Recipe } from '../../../core/project/project.ts';
import { DEFAULT_VIEW } from '../../../core/project/view.ts';
import { validate } from '../../../core/validation.ts';
import type { Engine } from '../../engine/engine.ts';
import { readSource } from '../../engine/files.ts';
import { given, quantityIn } from '../flags.ts';
import { warn } from '../output.ts';
import { addPanelFlags, reportPanel, type PanelFlags } from '../panel-report.ts';
import { withEngine } from '../with-engine.ts';

interface DriveFlags extends PanelFlags, Partial<Omit<Drive, 'options'>> {
  scheme: string;
  supply: number;
  image?: string;
}

const SCHEME_OPTIONS = Object.entries(SCHEMES).flatMap(([scheme, { options }]) =>
  Object.entries(options).map(([key, option]) => ({ scheme, key, option })),
);

export function addDrive(program: Command): void {
  const command = program
    .command('drive')
    .description('drive an image with an addressing scheme, and integrate every pixel')
    .addOption(
      new Option('--scheme <scheme>', 'the addressing scheme').choices(Object.keys(SCHEMES)).makeOptionMandatory(),
    )
    .option('--rows <n>', "rows of the panel (default: the image's)", quantityIn(''))
    .option('--cols <m>', "columns of the panel (default: the image's)", quantityIn(''))
    .requiredOption('--supply <volts>', 'the full swing from the lowest level to the highest', quantityIn('V'))
    .option('--shades <g>', 'the number of shades (default: 8 for am, 2 for apt)', quantityIn(''))
    .option('--image <file>', 'a PNG, or a grid of shade numbers from 1 (off) (default: bars of every shade)')
    .option('--frame-hz <hertz>', `frames a second (default: ${DEFAULT_DRIVE.frameHz})`, quantityIn('Hz'));
  for (const { scheme, key, option } of SCHEME_OPTIONS) {
    command.addOption(
      new Option(`--${key} <${key}>`, `for ${scheme}; ${option.default} unless given`).choices(
        Object.keys(option.choices),
      ),
    );
  }
  addPanelFlags(command).action((flags: DriveFlags) => {
    if (!flags.image && (flags.rows === undefined || flags.cols === undefined))
      command.error('error: give --rows and --cols, or an --image');
    const chosen = SCHEME_OPTIONS.flatMap(({ key }) =>
      command.getOptionValue(key) ? [[key, String(command.getOptionValue(key))]] : [],
    );
    return withEngine(async (engine) => {
      const recipe = await recipeFrom(engine, flags, Object.fromEntries(chosen));
      const project = blankProject();
      const name = SCHEMES[flags.scheme].title;
      await reportPanel(
        engine,
        { project: { ...project, name }, view: DEFAULT_VIEW },
        { ...project.benches[0], ...recipe, name },
        flags,
      );
    });
  });
}

async function recipeFrom(engine: Engine, flags: DriveFlags, options: Drive['options']): Promise<Recipe> {
  const { scheme, rows, cols, shades, supply, frameHz, mode = 'positive' } = flags;
  const drive = validate(driveSchema, {
    ...withScheme(DEFAULT_DRIVE, scheme),
    ...given({ rows, cols, shades, supply, frameHz }),
    options,
  });
  if (!flags.image) return { drive, image: rampImage(drive) };
  const target = { rows, cols, shades: drive.shades, mode };
  const { image, notices } = await engine.jobs.run(
    'readImage',
    { source: readSource(flags.image), target },
    `Reading ${flags.image}`,
  );
  warn(notices);
  const sized = { ...drive, rows: rows ?? image.rows, cols: cols ?? image.cols };
  checkImageSize(image, sized, flags.image);
  return { drive: validate(driveSchema, sized, () => ({ file: flags.image })), image };
}

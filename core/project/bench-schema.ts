import type { BENCH_KEYS } from '../bench/bench.ts';
import { GLASS_KINDS, type GLASS_KEYS } from '../bench/glass.ts';
import { PIN_STEPS } from '../bench/pin-steps.ts';
import { FLOW_STEPS } from '../bench/stimulus.ts';
import { PART_TYPES } from '../chips/registry.ts';
import { CELL_KEYS } from '../optics/cell/parameters.ts';
import { MODEL_NAMES } from '../optics/models.ts';
import { GLASS_MODES } from '../optics/response.ts';
import { TALL_FONT } from '../panel/tall-font.ts';
import { MAX_PIXEL_LANES, PHYSICS_GROUPS } from '../physics/settings.ts';
import type { OptionSpec } from '../sim/part-type.ts';

type Schema = Record<string, unknown>;

const ref = (name: string, description?: string): Schema => ({ $ref: `#/$defs/${name}`, description });
const closed = (properties: Record<string, Schema>, required: string[] = []): Schema => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});
const mapOf = (values: Schema, description: string): Schema => ({
  type: 'object',
  additionalProperties: values,
  description,
});
/** YAML reads `true` and `4` as other than text, unless they are quoted. */
const unquoted = (choice: string): unknown[] => (/^(?:true|false|\d+)$/.test(choice) ? [JSON.parse(choice)] : []);

const oneOf = (choices: readonly string[]): Schema => ({
  anyOf: [{ enum: [...choices.flatMap(unquoted), ...choices] }, ref('param')],
});

function optionSchema(spec: OptionSpec): Schema {
  const shape = spec.kind === 'choice' ? oneOf(spec.choices) : ref(spec.kind === 'quantities' ? 'values' : 'value');
  return { ...shape, description: spec.help, default: 'default' in spec ? spec.default : undefined };
}

function partSchema(): Schema {
  const forms = Object.entries(PART_TYPES).map(([name, { title, options = {} }]) => {
    const own = Object.entries(options).map(([key, spec]) => [key, optionSchema(spec)] as const);
    return { title, ...closed({ type: { const: name }, supply: ref('value'), ...Object.fromEntries(own) }, ['type']) };
  });
  return { anyOf: [{ enum: Object.keys(PART_TYPES) }, ...forms] };
}

function stepSchema(): Schema {
  const hostSteps = Object.entries(PART_TYPES).flatMap(([chip, { protocol }]) =>
    Object.entries(protocol?.steps ?? {}).map(([name, { help }]) => ({ name, help: `${chip}: ${help}` })),
  );
  const described = [...Map.groupBy(hostSteps, ({ name }) => name)].map(([name, uses]) => [
    name,
    uses.map(({ help }) => help).join('\n'),
  ]);
  const general = [...Object.entries(FLOW_STEPS), ...Object.entries(PIN_STEPS).map(([name, { help }]) => [name, help])];
  const properties: Record<string, Schema> = Object.fromEntries(
    [...described, ...general].map(([name, description]) => [name, { description }]),
  );
  properties.repeat = {
    ...properties.repeat,
    ...closed({ times: ref('value'), steps: { type: 'array', items: ref('step') } }, ['times', 'steps']),
  };
  return {
    anyOf: [{ enum: described.map(([name]) => name) }, { ...closed(properties), minProperties: 1, maxProperties: 1 }],
  };
}

function physicsJsonSchema(): Schema {
  const groups = Object.entries(PHYSICS_GROUPS).map(([group, settings]): [string, Schema] => {
    const fields = Object.entries(settings).map(([key, { help }]): [string, Schema] => [key, ref('value', help)]);
    return [group, { ...closed(Object.fromEntries(fields)), type: ['object', 'null'] }];
  });
  const pixel = { type: 'array', items: { type: 'integer', minimum: 0 }, minItems: 2, maxItems: 2 };
  return closed({ ...Object.fromEntries(groups), lanes: { type: 'array', items: pixel, maxItems: MAX_PIXEL_LANES } });
}

/** The published schema, made from the same declarations that the simulator reads. Wiring is checked only by running. */
export function benchJsonSchema(): Schema {
  const text = { type: 'string' };
  const dataSets = (extra: Record<string, Schema>): Schema => ({
    type: 'array',
    items: closed({ file: text, sheet: ref('value'), name: text, credit: text, ...extra }, ['file']),
  });
  const crossing = { com: ref('value'), seg: ref('value') };
  const glass: Record<(typeof GLASS_KEYS)[number], Schema> = {
    type: oneOf(GLASS_KINDS),
    com: ref('values', 'The common lines, from the top.'),
    seg: ref('values', 'The segment lines.'),
    folds: ref('value', 'Cuts the segment lines into this many runs, each below the one before.'),
    font: { enum: [TALL_FONT], description: "Reads a matrix as text, in the ST7920's cells." },
    lines: ref('value', 'Lines of characters.'),
    wiring: {
      type: 'array',
      items: ref('values'),
      description: "For each of a digit's lines, the segment on each common.",
    },
    from: oneOf(['left', 'right']),
    segments: {
      anyOf: [
        ref('values', 'Of digits: 7, 14 or 16, for all of them or as a list from the left.'),
        mapOf(
          closed({ ...crossing, box: ref('values'), points: { type: 'array', items: ref('values') } }, ['seg']),
          'Custom segments by name.',
        ),
      ],
    },
    marks: mapOf(closed(crossing, ['seg']), 'Segments that the wiring does not place, such as 1minus and 2colon.'),
    icons: mapOf(closed(crossing, ['seg']), 'The icons beside the digits, by name.'),
    off: ref('value', 'The RMS voltage at which the glass is fully off.'),
    on: ref('value', 'The RMS voltage at which the glass is fully on.'),
  };
  const common = {
    $schema: text,
    name: text,
    description: text,
    mode: { enum: GLASS_MODES },
    vop: ref('value', "The glass's rated operating voltage."),
    curves: dataSets({
      model: { enum: MODEL_NAMES },
      fixed: {
        type: 'object',
        description: 'Constants of the cell that the models tn and planar do not fit.',
        propertyNames: { enum: CELL_KEYS },
        additionalProperties: { type: 'number' },
      },
    }),
    physics: ref('physics', 'Real glass: resistance, response and temperature. Each is off unless named.'),
  };
  const circuit: Record<(typeof BENCH_KEYS)[number], Schema> = {
    ...common,
    params: mapOf(ref('value'), 'Values that the rest refers to as $name, and that --set and the window change.'),
    parts: mapOf(ref('part'), 'Parts by name. A range such as u1..4 places several.'),
    wires: mapOf(ref('values'), 'Wires by name, each with its pins as part.PIN. GND and VDD are the rails.'),
    glass: closed(glass, ['com', 'seg']),
    host: closed({ supply: ref('value', "The host's logic supply. Left out, it suits each chip that it drives.") }),
    stimulus: { type: 'array', items: ref('step') },
    duration: ref('value', 'The least time to run.'),
    record: ref('values', 'The only wires to record, besides those of the glass.'),
  };
  const quantities = Object.fromEntries(
    ['rows', 'cols', 'shades', 'supply', 'frameHz'].map((key) => [key, ref('value')]),
  );
  const drive = closed({ scheme: text, ...quantities, options: mapOf(ref('values'), "The scheme's own options.") });
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'Nematic bench',
    anyOf: [
      closed(circuit, ['parts']),
      closed({ ...common, drive, image: text, imageSheet: ref('value'), readings: dataSets({}) }, ['drive']),
    ],
    $defs: {
      value: { anyOf: [text, { type: 'number' }] },
      values: { anyOf: [ref('value'), { type: 'array', items: ref('value') }] },
      param: { type: 'string', pattern: '^\\$[A-Za-z]\\w*$' },
      part: partSchema(),
      step: stepSchema(),
      physics: physicsJsonSchema(),
    },
  };
}

import { Crop, FlipHorizontal2, FlipVertical2, RotateCw } from 'lucide-preact';
import type { JSX } from 'preact';
import {
  cropText,
  cropToLit,
  laidOut,
  MIRRORS,
  parseCrop,
  ROTATIONS,
  type Orientation,
} from '../../core/panel/orientation.ts';
import { isLitAt } from '../../core/panel/thresholds.ts';
import { shownGlass, shownPanel } from '../state/selection.ts';
import { editGlass, shownSource } from '../state/session.ts';
import { Field, IconButton } from '../ui/controls.tsx';
import { TextInput } from '../ui/text-input.tsx';

function orient(change: Orientation): void {
  editGlass({ orientation: { ...shownSource.value.orientation, ...change } });
}

/** Crops, mirrors and turns the picture of a dot matrix. */
export function OrientationSettings(): JSX.Element | null {
  const glass = shownGlass.value;
  if (glass?.layout.kind !== 'matrix' || !shownPanel.value) return null;
  const panel = laidOut(shownPanel.value, glass.layout);
  const { crop, mirror = 'none', rotate = 0 } = shownSource.value.orientation ?? {};
  // A mirror's place in the list has a bit for each way. It comes before the turn, but the buttons go by the screen.
  const ways = MIRRORS.indexOf(mirror);
  const [across, down] = rotate % 180 === 0 ? [1, 2] : [2, 1];
  const mirrorButton = (icon: typeof Crop, label: string, way: number): JSX.Element => (
    <IconButton
      icon={icon}
      label={label}
      pressed={(ways & way) !== 0}
      onClick={() => orient({ mirror: MIRRORS[ways ^ way] })}
    />
  );
  return (
    <Field caption="Picture">
      <TextInput
        label="Crop"
        value={crop ? cropText(crop) : ''}
        placeholder="Crop: WxH+X+Y"
        onCommit={(text) => orient({ crop: text.trim() ? parseCrop(text, panel) : undefined })}
      />
      <IconButton
        icon={Crop}
        label="Crop to what is lit"
        pressed={crop !== undefined}
        onClick={() => orient({ crop: crop ? undefined : cropToLit(panel, (volts) => isLitAt(glass.range, volts)) })}
      />
      {mirrorButton(FlipVertical2, 'Mirror left to right', across)}
      {mirrorButton(FlipHorizontal2, 'Mirror top to bottom', down)}
      <IconButton
        icon={RotateCw}
        label="Rotate clockwise"
        pressed={rotate !== 0}
        onClick={() => orient({ rotate: ROTATIONS[(rotate / 90 + 1) % ROTATIONS.length] })}
      />
    </Field>
  );
}

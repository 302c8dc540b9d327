import { Film, Image, Table, type LucideIcon } from 'lucide-preact';
import type { JSX } from 'preact';
import { backlit } from '../../core/panel/backlight.ts';
import { orientPicture } from '../../core/panel/orientation.ts';
import type { Picture } from '../../core/panel/picture.ts';
import { writePng } from '../../core/panel/png.ts';
import { coloursOf } from '../../core/screens/animation.ts';
import type { ScreenList } from '../../core/screens/screen.ts';
import { writeSvg } from '../../core/screens/svg.ts';
import { screensCsv, screenTexts } from '../../core/screens/text.ts';
import { backlight } from '../display/look.ts';
import { artwork, orientation } from '../panel/pictures.ts';
import { engine } from '../state/engine.ts';
import { exportFile, fileName } from '../state/export.ts';
import { glassOverTime, screenIndex } from '../state/screens.ts';
import { shownSource } from '../state/session.ts';
import { Button } from '../ui/controls.tsx';
import { Modal } from '../ui/modal.tsx';
import { screenPicture, speed, textOf } from './player.ts';

function shownPicture(list: ScreenList): Picture {
  const picture = screenPicture(list, list.screens[screenIndex.value].bitmap);
  return orientPicture(backlit(picture, backlight.value), orientation.value);
}

function animate(list: ScreenList): Promise<Uint8Array> | undefined {
  const glass = glassOverTime.value;
  if (!glass) return undefined;
  const look = { artwork: artwork.value, framing: orientation.value, ...coloursOf(shownPicture(list), glass.range) };
  return engine.animateScreens({ ...glass, look, speed: speed.value });
}

interface Choice {
  icon: LucideIcon;
  label: string;
  /** What follows the source's name in the file's. */
  stem: string;
  extension: string;
  make: () => string | Uint8Array | Promise<Uint8Array> | undefined;
}

function choicesOf(list: ScreenList): Choice[] {
  const one = { icon: Image, stem: `screen-${screenIndex.value + 1}` };
  return [
    { ...one, label: 'This screen as PNG', extension: 'png', make: () => writePng(shownPicture(list), artwork.value) },
    { ...one, label: 'This screen as SVG', extension: 'svg', make: () => writeSvg(shownPicture(list), artwork.value) },
    {
      icon: Film,
      label: `Every screen as a GIF, at ${speed.value}× speed`,
      stem: 'screens',
      extension: 'gif',
      make: () => animate(list),
    },
    {
      icon: Table,
      label: 'The time and text of every screen as CSV',
      stem: 'screens',
      extension: 'csv',
      make: () => screensCsv(screenTexts(list, textOf.value)),
    },
  ];
}

export function ScreenExportDialog({ list, onClose }: { list: ScreenList; onClose: () => void }): JSX.Element {
  const save = async ({ stem, extension, make }: Choice): Promise<void> => {
    onClose();
    const name = fileName(`${shownSource.value.name}-${stem}`, extension);
    const content = await make();
    if (content)
      await exportFile({ name, bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content });
  };
  return (
    <Modal title="Export screens" onDismiss={onClose}>
      <div class="screen-exports">
        {choicesOf(list).map((choice) => (
          <Button key={choice.extension} onClick={() => save(choice)}>
            <choice.icon size={16} />
            {choice.label}
          </Button>
        ))}
      </div>
    </Modal>
  );
}

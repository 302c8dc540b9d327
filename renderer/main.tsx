import { render } from 'preact';
import 'uplot/dist/uPlot.min.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/shell.css';
import './styles/dialogs.css';
import './styles/project.css';
import './styles/gallery.css';
import './styles/traces.css';
import './styles/trace-tools.css';
import './styles/decoders.css';
import './styles/panel.css';
import './styles/display.css';
import './styles/identification.css';
import './styles/screens.css';
import './styles/plots.css';
import './styles/physics.css';
import './styles/segments.css';
import './styles/bytes.css';
import './styles/study.css';
import './styles/bench.css';
import { isShowingGallery } from './gallery/state.ts';
import { App } from './shell/app.tsx';
import { runCommand } from './shell/commands.ts';
import { engine, shellEvents } from './state/engine.ts';
import { beginLoading, whileLoading } from './state/loading.ts';
import { attempt } from './state/messages.ts';
import { adopt } from './state/session.ts';

shellEvents.sessionChanged = adopt;
shellEvents.menuChosen = runCommand;

let endShellLoad: (() => void) | undefined;
shellEvents.loadingChanged = (isLoading) => {
  const endEarlier = endShellLoad;
  endShellLoad = isLoading ? beginLoading() : undefined;
  endEarlier?.();
};

attempt(() =>
  whileLoading(async () => {
    // Canvases do not redraw when a font arrives, so it has to be there first.
    const [session] = await Promise.all([engine.getSession(), document.fonts.load('12px Inter')]);
    adopt(session);
    if (session.opensGallery) isShowingGallery.value = true;
  }),
);
render(<App />, document.querySelector('#app') ?? document.body);

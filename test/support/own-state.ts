import { afterAll } from 'vitest';
import { temporaryStateFolder } from './state-folder.ts';

const state = temporaryStateFolder();
process.env.NEMATIC_STATE_DIR = state.folder;
afterAll(state.remove);

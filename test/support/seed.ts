import * as fc from 'fast-check';
import { rounds } from './rounds.ts';

fc.configureGlobal({ seed: 2701, numRuns: rounds(40, 100) });

// What the build makes into nematic/core. Scripts may run on Node 20, which lacks these methods.
import 'core-js/es/iterator/index.js';
import 'core-js/es/map/group-by.js';
import 'core-js/es/object/group-by.js';
import 'core-js/es/set/index.js';

export * from '../core/index.ts';

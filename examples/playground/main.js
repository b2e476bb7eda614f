import { createPool } from 'eigensolve/parallel';
import { setUpRace } from './race.js';
import { setUpSpectrum } from './spectrum.js';
import { setUpTracking } from './tracking.js';
import { setUpWell } from './well.js';

setUpSpectrum(document.querySelector('#spectrum'), createPool());
// With a thread of its own, the well stays live during a long solve.
setUpWell(document.querySelector('#well'), createPool({ threads: 1 }));
setUpTracking(document.querySelector('#tracking'));
setUpRace(document.querySelector('#race'));

import { createPool } from 'eigensolve/parallel';
import { copyOnClick } from './clipboard.js';
import { setUpDrum } from './drum/drum.js';
import { setUpSpectrum } from './matrix/spectrum.js';
import { setUpRace } from './race.js';
import { setUpTracking } from './tracking.js';
import { setUpWell } from './well.js';

copyOnClick(document.querySelector('#install button'), () => document.querySelector('#install code').textContent);
// With a thread each, the sections stay live during a long solve, and none is timed while it waits for another.
setUpDrum(document.querySelector('#drum'), createPool({ threads: 1 }));
setUpSpectrum(document.querySelector('#spectrum'), createPool({ threads: 1 }));
setUpWell(document.querySelector('#well'), createPool({ threads: 1 }));
setUpTracking(document.querySelector('#tracking'));
setUpRace(document.querySelector('#race'));

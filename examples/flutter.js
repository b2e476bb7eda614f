// Flutter of a wing section that plunges and pitches in a steady stream. As the speed rises, two modes draw together
// and one crosses into the right half-plane. Quantities are in units of the half-chord and the pitch frequency.
import { track } from 'eigensolve';

const massRatio = 20;
const gyration = 0.24; // squared radius of gyration about the elastic axis
const unbalance = 0.1; // the centre of mass lies this far behind that axis
const lever = 0.3; // and the lift acts this far before it
const plungeFrequency = 0.4;
const damping = 0.01;

// M·q″ + C·q′ + K(V)·q = 0 as a pencil in x = (q, q′).
const b = [
  [1, 0, 0, 0],
  [0, 1, 0, 0],
  [0, 0, 1, unbalance],
  [0, 0, unbalance, gyration],
];

function a(speed) {
  const lift = (2 * speed ** 2) / massRatio;
  return [
    [0, 0, 1, 0],
    [0, 0, 0, 1],
    [-(plungeFrequency ** 2), -lift, -damping, 0],
    [0, lever * lift - gyration, 0, -damping * gyration],
  ];
}

const speeds = Array.from({ length: 13 }, (_, k) => k / 4);
const { paths, events } = track(a, speeds, { b });

const modes = paths.filter(({ im }) => im[0] > 0).sort((p, q) => p.im[0] - q.im[0]);
const cells = (texts) => texts.map((text) => text.padStart(18)).join('');
console.log(cells(['speed', 'plunge: frequency', 'growth', 'pitch: frequency', 'growth']));
speeds.slice(0, -1).forEach((speed, i) => {
  console.log(cells([speed.toFixed(2), ...modes.flatMap(({ re, im }) => [im[i].toFixed(4), re[i].toFixed(4)])]));
});

const flutter = events.find(({ direction, value }) => direction === 1 && value.im > 0);
console.log(`\nflutter sets in at speed ${flutter.t.toFixed(6)}, with frequency ${flutter.value.im.toFixed(6)}`);
const divergence = events.find(({ kind, value }) => kind === 'imaginary-axis' && value.im === 0);
const exact = Math.sqrt((gyration * massRatio) / (2 * lever));
console.log(`the stiffness in pitch vanishes at speed ${divergence.t.toFixed(6)} (closed form: ${exact.toFixed(6)})`);

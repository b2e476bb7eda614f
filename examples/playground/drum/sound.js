const LOWEST_HZ = 160;
const LOWEST_SECONDS = 2;
let audio;

/** Plays a fading tone for each of `pitches`, which are multiples of the lowest. Higher ones are softer and shorter. */
export function strike(pitches) {
  audio ??= new AudioContext();
  const now = audio.currentTime;
  for (const pitch of pitches) {
    const end = now + LOWEST_SECONDS / pitch;
    const tone = new OscillatorNode(audio, { frequency: LOWEST_HZ * pitch });
    const volume = new GainNode(audio);
    volume.gain.setValueAtTime(0.8 / pitches.length / pitch, now).exponentialRampToValueAtTime(1e-4, end);
    tone.connect(volume).connect(audio.destination);
    tone.start(now);
    tone.stop(end);
  }
}

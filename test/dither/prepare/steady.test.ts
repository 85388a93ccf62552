import { describe, expect, it } from 'vitest';
import { judgeFor } from '../../../bench/quality/judge.js';
import { drawRows } from '../../../src/apple2/display/displays.js';
import { ALGORITHMS } from '../../../src/dither/algorithms/algorithms.js';
import { rowsOf, samplePicture, taskFor } from '../pictures.js';

const HEIGHT = 48;
const sample = await samplePicture();
const scene = rowsOf(sample, 40, HEIGHT);

/** `change` takes and gives the square root of a channel's light. */
function changed(change) {
  const rgba = scene.rgba.map((light, at) =>
    at % 4 === 3 ? 1 : Math.min(1, Math.max(0, change(Math.sqrt(light), (at >> 2) % 560, Math.floor(at / 2240)))) ** 2,
  );
  return { ...scene, rgba };
}

const grain = (frame, dot, y) => (Math.sin(dot * 12.9898 + y * 78.233 + frame * 37.719) * 43758.5453) % 1;

describe.each([
  { name: 'viterbi', video: 'hgr' },
  { name: 'viterbi', video: 'dhgr' },
  { name: 'viterbi', video: 'lores' },
  { name: 'greedy', video: 'hgr' },
])('frames by $name in $video', ({ name, video }) => {
  const play = (pictures) => {
    let previous;
    return pictures.map((picture) => {
      const { rows, history } = ALGORITHMS[name].dither({
        ...taskFor(name, picture, { video, tuning: { style: 'photo' } }),
        previous,
      });
      previous = history;
      return rows;
    });
  };
  const errorOverAlone = (pictures) => {
    const judge = judgeFor(pictures.at(-1));
    const { target } = taskFor(name, scene, { video });
    const [played, alone] = [pictures, pictures.slice(-1)].map(
      (frames) => judge(drawRows(play(frames).at(-1), target)).colour,
    );
    return played / alone;
  };

  it('hold still under noise', () => {
    const screens = play([0, 1, 2, 3].map((frame) => changed((level, dot, y) => level + 0.02 * grain(frame, dot, y))));
    const changes = screens
      .slice(1)
      .map((rows, frame) => rows.filter((byte, at) => byte !== screens[frame][at]).length / rows.length);
    expect(Math.max(...changes)).toBeLessThan(0.02);
  });

  it('follow what moves, leave the rest alone, and keep no ghost', () => {
    const withBox = (left) =>
      changed((level, dot, y) => (dot >= left && dot < left + 50 && y >= 12 && y < 36 ? 1 : level));
    const frames = [...[20, 50, 80, 110, 140, 170].map(withBox), scene];
    const [first, second] = play(frames);
    const stride = video === 'dhgr' ? 80 : 40;
    const moved = [...first.keys()]
      .filter((at) => first[at] !== second[at])
      .map((at) => ((at % stride) * 560) / stride);
    expect(moved.length).toBeGreaterThan(5);
    expect(Math.max(...moved)).toBeLessThan(130);
    expect(errorOverAlone(frames)).toBeLessThan(1.1);
  });

  it('start afresh at a cut', () => {
    const other = rowsOf(sample, 130, HEIGHT);
    expect(play([scene, other])[1]).toEqual(play([other])[0]);
  });

  it('keep up with a slow fade', () => {
    expect(
      errorOverAlone(Array.from({ length: 24 }, (_, frame) => changed((level) => level * (1 - 0.004 * frame)))),
    ).toBeLessThan(1.1);
  });
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { resolveOptions } from '../../src/contract/options/resolve.js';
import { measureTimeline, stillFrame, timelineOf } from '../../src/pipeline/timeline.js';

const DELAYS = [100, 300, 50, 50];

describe('the timeline', () => {
  it.each([
    [{}, [0, 1, 2, 3], DELAYS],
    [{ start: 0.1 }, [1, 2, 3], [300, 50, 50]],
    [{ start: 0.25, duration: 0.17 }, [1, 2], [150, 20]],
    [{ duration: 0.4 }, [0, 1], [100, 300]],
    [{ duration: 9 }, [0, 1, 2, 3], DELAYS],
    [{ fps: 10 }, [0, 1, 1, 1, 2], [100, 100, 100, 100, 100]],
    [{ fps: '30/1', start: 0.4 }, [2, 2, 3], [33, 34, 33]],
    [{ fps: 0.1 }, [0], [500]],
  ])('with %j', (options, frames, delaysMs) => {
    expect(timelineOf(DELAYS, options)).toEqual({ frames, delaysMs });
  });

  it('keeps frames in order and the length true, whatever the times', () => {
    const delays = fc.array(fc.double({ min: 2, max: 200, noNaN: true }), { minLength: 2, maxLength: 40 });
    const share = fc.double({ min: 0, max: 0.9, noNaN: true });
    const property = fc.property(delays, share, fc.constantFrom(undefined, 12, '30000/1001'), (delaysMs, from, fps) => {
      const length = delaysMs.reduce((sum, delay) => sum + delay);
      const options = { start: (from * length) / 1000, fps };
      const { frames, delaysMs: shown } = timelineOf(delaysMs, options);
      expect(frames).toHaveLength(measureTimeline(delaysMs, options).count);
      expect(frames).toEqual(frames.toSorted((a, b) => a - b));
      expect([frames[0], frames.at(-1) < delaysMs.length]).toEqual([stillFrame(delaysMs, options), true]);
      const drift = shown.reduce((sum, delay) => sum + delay) - (1 - from) * length;
      expect(Math.abs(drift)).toBeLessThan(fps ? 43 : 1.01);
    });
    fc.assert(property, { seed: 3 });
  });

  it('refuses a start past the end, and says where that is', () => {
    expect(() => timelineOf(DELAYS, { start: 0.5 })).toThrow(/less than 0.5/);
    expect(() => stillFrame([100], { start: 1 })).toThrow(/only one frame/);
  });

  it.each([
    [{ fps: 10 }, 'fps'],
    [{ duration: 1 }, 'duration'],
    [{ playback: 'bounce' }, 'playback'],
    [{ tag: 'walk' }, 'tag'],
    [{ frames: 'all', frame: 2 }, 'frame'],
    [{ start: 1, frame: 2 }, 'frame'],
    [{ mode: 'sprite', sheet: '2x2', frames: 'all' }, 'sheet'],
    [{ mode: 'sprite', sheet: 'frames', start: 1 }, 'start'],
  ])('refuses %j', (options, field) => {
    expect(() => resolveOptions(options)).toThrow(
      expect.objectContaining({ errors: [expect.objectContaining({ field })] }),
    );
  });

  it('passes on a frame only where that chose the picture', () => {
    const frames = [{ frame: 0 }, {}, { start: 1 }, { frames: 'all', frame: 0 }].map(
      (options) => resolveOptions(options).frame,
    );
    expect(frames).toEqual([0, undefined, undefined, undefined]);
  });
});

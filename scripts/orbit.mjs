// Draws the sample clip: a moon that circles a ringed planet. Most of it holds still, so it fits a floppy.
import sharp from 'sharp';

const FRAMES = 24;
const DELAY_MS = 100;
const STARS = 46;

/** Multiples of two irrational numbers scatter the stars evenly, and in the same way every time. */
function star(index, turn) {
  const [x, y] = [140 * ((index * 0.7549) % 1), 192 * ((index * 0.5698) % 1)].map(Math.floor);
  const arm = index % 9 === 4 ? Math.max(0, Math.round(3 * Math.sin(turn * 2 + index))) : 0;
  return `<path d="M${2 * x - arm} ${y}h${2 + 2 * arm}v1h${-2 - 2 * arm}zm${arm} ${-arm}h2v${1 + 2 * arm}h-2z" fill="#fff"/>`;
}

/** The far half of the rings lies behind the planet, and the near half before it. */
function rings(isNear) {
  const half = (radius, width, colour) =>
    `<path d="M${-radius} 0a${radius} ${radius} 0 0 ${isNear ? 0 : 1} ${2 * radius} 0" stroke="${colour}" stroke-width="${width}"/>`;
  return `<g transform="scale(1 .27)" fill="none">${half(82, 16, '#00b0ff')}${half(98, 8, '#fff')}</g>`;
}

function frameAt(turn) {
  const depth = Math.sin(turn);
  const moon = `<circle cx="${122 * Math.cos(turn)}" cy="${52 * depth}" r="${11 + 3 * depth}" fill="url(#moon)"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="560" height="384" viewBox="0 0 280 192">
    <radialGradient id="planet" cx=".32" cy=".26" r=".85">
      <stop stop-color="#fff0d8"/><stop offset=".42" stop-color="#f26a10"/><stop offset="1" stop-color="#401400"/>
    </radialGradient>
    <radialGradient id="moon" cx=".32" cy=".26" r=".85">
      <stop stop-color="#fff"/><stop offset=".5" stop-color="#2fdc1a"/><stop offset="1" stop-color="#0c5006"/>
    </radialGradient>
    <rect width="280" height="192"/>
    ${Array.from({ length: STARS }, (_, index) => star(index + 1, turn)).join('')}
    <g transform="translate(140 96) rotate(-16)">
      ${depth < 0 ? moon : ''}${rings(false)}<circle r="58" fill="url(#planet)"/>${rings(true)}${depth < 0 ? '' : moon}
    </g>
  </svg>`;
}

export async function orbitGif() {
  const turns = Array.from({ length: FRAMES }, (_, frame) => (2 * Math.PI * frame) / FRAMES);
  const frames = turns.map((turn) => Buffer.from(frameAt(turn)));
  return sharp(frames, { join: { animated: true } })
    .gif({ delay: Array(FRAMES).fill(DELAY_MS), dither: 0, effort: 1 })
    .toBuffer();
}

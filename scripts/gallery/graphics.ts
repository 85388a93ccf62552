const SPECTRUM = ['red', 'yellow', 'lime', 'cyan', 'blue', 'magenta', 'red'];

/** A cartoon, lettering and two gradients: what a photo does not test. */
export const GRAPHICS_SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="560" height="384" font-family="sans-serif">
  <linearGradient id="greys"><stop stop-color="black"/><stop offset="1" stop-color="white"/></linearGradient>
  <linearGradient id="hues">
    ${SPECTRUM.map((colour, index) => `<stop offset="${index / (SPECTRUM.length - 1)}" stop-color="${colour}"/>`).join('')}
  </linearGradient>
  <rect width="560" height="384"/>
  <rect width="280" height="150" fill="white"/>
  <text x="20" y="62" font-size="50" font-weight="bold">Hi-res</text>
  <text x="20" y="100" font-size="24">The quick brown fox</text>
  <text x="20" y="132" font-size="20">jumps over the lazy dog</text>
  <circle cx="80" cy="226" r="52" fill="#ff4e00"/>
  <circle cx="80" cy="226" r="22" fill="white"/>
  <path d="M150 278 206 174 262 278Z" fill="#0ff400"/>
  <rect x="280" width="280" height="300" fill="#7ec8f0"/>
  <g stroke="black" stroke-width="6" stroke-linejoin="round">
    <circle cx="490" cy="66" r="40" fill="yellow"/>
    <path d="M283 236Q400 190 557 246V297H283Z" fill="#3c9a3c"/>
    <rect x="334" y="158" width="124" height="102" fill="#f1c27d"/>
    <path d="M314 158 396 84 478 158Z" fill="red"/>
    <rect x="378" y="198" width="38" height="62" fill="blue"/>
  </g>
  <rect y="300" width="560" height="42" fill="url(#greys)"/>
  <rect y="342" width="560" height="42" fill="url(#hues)"/>
</svg>`;

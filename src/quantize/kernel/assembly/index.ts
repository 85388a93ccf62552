export { adaptErrors, diffuseRow, pixels } from './diffuse';
export { fitPalette } from './fit';
export { colours } from './palette';
export { cells, exact, readPicture, samples } from './picture';
export { held, reference, releaseAll, releaseMoved } from './steady';
export { gatherSwatches } from './swatches';

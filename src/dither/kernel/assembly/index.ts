export { areas, clearProbes, findAreas, markProbes, owners, probeRow } from './areas';
export { aimRow, passErrorsOn, startPass, taps } from './diffuse';
export { setGamut } from './gamut';
export { screen, setScreen, sourceRow, wanted } from './layout';
export { corners } from './nearest';
export { bitPins, delayPins } from './pins';
export { overlaps, polishRow, startPolish } from './polish';
export { mapRegions } from './regions';
export * from './settings';
export {
  alongAt,
  couplingAt,
  errorBoostAt,
  errorGainAt,
  flareAt,
  jitterAt,
  leadAt,
  limitAt,
  lookaheadAt,
  SHAPING_BYTES,
  shapings,
  sharpeningAt,
  weightAt,
} from './shaping';
export { pinStroke, setSolids, solids } from './solids';
export { finishPicture, loadRow } from './source';
export { costsSoFar, sweepRow } from './sweep';
export { searchTable, setTables, shownTable } from './tables';
export { searchRow, setBeam } from './trellis';

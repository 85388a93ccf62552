export { diffuseRow } from './diffuse';
export { screen, setScreen } from './layout';
export { searchTable, setTables, shownTable } from './palette';
export { shaping } from './shaping';
export { setSolidCount, solids } from './solids';
export { loadRow, sourceRow } from './source';
export { setBeam } from './trellis';

export { lag, lead, nthValue } from './offsets';
export { ntile, rankings } from './ranking';

export { explosions } from './explode';
export { stack } from './stack';

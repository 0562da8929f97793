// The entry for `import`. The build copies it beside the bundle, which both kinds of program share.
import { SQLContext } from './index.js';

export * from './index.js';

SQLContext.loadArrowWith(() => import('apache-arrow'));

// Preloaded into the server under load. On SIGUSR2 it collects garbage and writes what the process still holds.
const { readdirSync, renameSync, writeFileSync } = require('node:fs');
const { queryObjects } = require('node:v8');

const timer = setTimeout(() => undefined);
const Timeout = timer.constructor;
clearTimeout(timer);

const megabytes = (bytes) => Math.round(bytes / 1e5) / 10;

process.on('SIGUSR2', () => {
  // Unlike `process.getActiveResourcesInfo`, this counts the timers that do not keep the process alive.
  const timers = queryObjects(Timeout, { format: 'count' });
  // Native memory is freed by finalizers, which run after the collection.
  setImmediate(() => {
    const promises = queryObjects(Promise, { format: 'count' });
    const { heapUsed, external, rss } = process.memoryUsage();
    const holdings = {
      timers,
      promises,
      handles: process.getActiveResourcesInfo().length,
      descriptors: readdirSync('/proc/self/fd').length,
      threads: readdirSync('/proc/self/task').length,
      heapMB: megabytes(heapUsed),
      buffersMB: megabytes(external),
      residentMB: megabytes(rss),
    };
    writeFileSync('holdings.draft', JSON.stringify(holdings));
    renameSync('holdings.draft', 'holdings.json');
  });
});

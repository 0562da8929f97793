#!/usr/bin/env bash
# Starts the server from the current folder. --help lists the options.

SKEP_HOME="$(dirname "$(dirname "$(readlink -f "$0")")")"
. "$SKEP_HOME/bin/load-skep-env.sh"
skep_ensure_built

# With V8's small first limit, the buffers of a large result cause one full garbage collection after another.
NODE_FLAGS=(--initial-old-space-size=128)
# One thread fewer than there are cores, so that V8's compiler never takes the main thread's.
NODE_FLAGS+=(--v8-pool-size=0)

# As in Spark, any value keeps the server in the foreground.
if [ -n "${SPARK_NO_DAEMONIZE+set}" ]; then
  exec node "${NODE_FLAGS[@]}" "$SKEP_HOME/dist/thriftserver.js" "$@"
fi
exec node "${NODE_FLAGS[@]}" "$SKEP_HOME/dist/daemon.js" start "$@"

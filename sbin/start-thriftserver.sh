#!/usr/bin/env bash
# Starts the server from the current folder. --help lists the options.

SKEP_HOME="$(dirname "$(dirname "$(readlink -f "$0")")")"
. "$SKEP_HOME/bin/load-skep-env.sh"
skep_ensure_built

# As in Spark, any value keeps the server in the foreground.
if [ -n "${SPARK_NO_DAEMONIZE+set}" ]; then
  exec node "$SKEP_HOME/dist/thriftserver.js" "$@"
fi
exec node "$SKEP_HOME/dist/daemon.js" start "$@"

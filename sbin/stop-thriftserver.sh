#!/usr/bin/env bash
# Stops the server that was started from the current folder, and waits until it has gone.

SKEP_HOME="$(dirname "$(dirname "$(readlink -f "$0")")")"
. "$SKEP_HOME/bin/load-skep-env.sh"
# Stopping must work even while the sources do not build.
[ -f "$SKEP_HOME/dist/daemon.js" ] || skep_ensure_built

exec node "$SKEP_HOME/dist/daemon.js" stop "$@"

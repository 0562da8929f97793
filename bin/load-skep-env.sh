# Sourced by the launchers, which have set SKEP_HOME. Leaves a checkout ready to run.

if [ -f "${SPARK_CONF_DIR:-$SKEP_HOME/conf}/spark-env.sh" ]; then
  set -a
  . "${SPARK_CONF_DIR:-$SKEP_HOME/conf}/spark-env.sh"
  set +a
fi

if ! command -v node >/dev/null; then
  echo "Skep needs Node.js 20.15 or later, and there is no 'node' on the PATH." >&2
  exit 1
fi

# Each running statement holds a thread of this pool, which Node sizes only once.
export UV_THREADPOOL_SIZE="${UV_THREADPOOL_SIZE:-64}"

# DuckDB's allocator gives freed pages back after a second, and a busy server would only fault them in again.
# It would also keep a megabyte for each thread of the pool.
export DUCKDB_JE_MALLOC_CONF="${DUCKDB_JE_MALLOC_CONF-dirty_decay_ms:10000,tcache_max:1024}"

# Native modules work with one version of Node. ensure-built.mjs notes the version with which it has tried them.
skep_has_same_node() {
  local note="$SKEP_HOME/dist/.node-version"
  [ -f "$note" ] && [ "$(<"$note")" = "$(node --version)" ] &&
    [ ! "$SKEP_HOME/node_modules/better-sqlite3/build" -nt "$note" ]
}

# Asking ensure-built.mjs costs a start of Node, so file times come first.
skep_is_built() {
  [ -f "$SKEP_HOME/dist/.built" ] && [ -f "$SKEP_HOME/node_modules/.package-lock.json" ] &&
    [ -z "$(find "$SKEP_HOME"/{cli,server,engine,metastore,thrift-idl,package-lock.json} \
      -type f -newer "$SKEP_HOME/dist/.built" -print -quit)" ]
}

skep_ensure_built() {
  # An installed package comes built, and has no sources.
  [ -d "$SKEP_HOME/engine" ] || return 0
  { skep_is_built && skep_has_same_node; } || node "$SKEP_HOME/scripts/ensure-built.mjs" || exit 1
}

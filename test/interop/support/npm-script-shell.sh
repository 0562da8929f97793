#!/bin/sh
# Runs npm's scripts as its own shell would, but copies the checkout's SQLite binary, which takes minutes to compile.
if [ "$npm_package_name" = better-sqlite3 ]; then
  mkdir -p build/Release
  exec cp "$(dirname "$0")/../../../node_modules/better-sqlite3/build/Release/better_sqlite3.node" build/Release/
fi
exec sh "$@"

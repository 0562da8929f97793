#!/bin/sh
# Runs npm's scripts as its own shell would, but copies the checkout's native modules, which take minutes to compile.
case "$npm_package_name" in
  better-sqlite3 | zstd-napi)
    mkdir -p build/Release
    exec cp "$(dirname "$0")/../../../node_modules/$npm_package_name"/build/Release/*.node build/Release/
    ;;
esac
exec sh "$@"

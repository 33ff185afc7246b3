#!/bin/sh
# Cargo starts rustc through this for the script's own package, whose folder lasts only for the build.
# The last call is the one for the script, and its words say where rustc lists what it read.
printf '%s\n' "$@" >"$SHEBANG_RUN_RUSTC_WORDS"
export CARGO_MANIFEST_DIR="$SHEBANG_RUN_MANIFEST_DIR" CARGO_MANIFEST_PATH="$SHEBANG_RUN_MANIFEST_PATH"
# Paths among the script's options start from its folder.
cd "$CARGO_MANIFEST_DIR" && exec "$@"

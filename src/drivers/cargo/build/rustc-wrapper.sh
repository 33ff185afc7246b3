#!/bin/sh
# Cargo starts rustc through this wrapper for the script's own package. That package's folder is temporary, so the
# wrapper points CARGO_MANIFEST_DIR at the script's folder. The last call compiles the script, and its arguments say
# where rustc writes its list of inputs.
printf '%s\n' "$@" >"$SHEBANG_RUN_RUSTC_WORDS"
export CARGO_MANIFEST_DIR="$SHEBANG_RUN_MANIFEST_DIR" CARGO_MANIFEST_PATH="$SHEBANG_RUN_MANIFEST_PATH"
# Paths among the script's options start from the script's folder.
cd "$CARGO_MANIFEST_DIR" && exec "$@"

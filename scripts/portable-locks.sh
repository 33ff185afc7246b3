#!/usr/bin/env bash
# `write FOLDER` locks a script of each ecosystem there. `read FOLDER`, under other toolchains, must accept and obey
# those locks, and find nothing to change in them.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
PATH=$checkout/dist:$PATH
SHEBANG_RUN_CACHE=$(mktemp -d)
export SHEBANG_RUN_CACHE
trap 'rm -rf "$SHEBANG_RUN_CACHE"' EXIT
scripts=(pair.java number.rs identifier.go)

if [ "$1" = write ]; then
  mkdir -p "$2"
  cd "$2"
  cp "$checkout"/test/script/locks/portable/* .
  shebang-run lock "${scripts[@]}"
  exit
fi

cd "$2"
before=$(cat ./*.lock)
shebang-run lock --check "${scripts[@]}"
for script in "${scripts[@]}"; do
  [ "$(shebang-run "$script")" = locked ]
done
shebang-run lock "${scripts[@]}"
# Its versions are exact, so another Maven and JDK must come to the same lock afresh.
shebang-run lock --update pair.java
diff <(echo "$before") <(cat ./*.lock)
# Maven 3 heeds only its JVM, and Maven 4 crashes if that is misled.
variable=MAVEN_OPTS
[[ $(mvn --batch-mode --version) = *'Maven 3.'* ]] || variable=MAVEN_ARGS
for arch in amd64:linux aarch64:linux-aarch64; do
  export "$variable=-Dos.arch=${arch%:*}"
  shebang-run lock --check pair.java
  [[ $(shebang-run explain pair.java) = *"javafx-base-17.0.2-${arch#*:}.jar"* ]]
done

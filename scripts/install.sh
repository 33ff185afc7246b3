#!/bin/sh
# Installs the standalone build: ./install.sh [PREFIX]
set -eu

case ${1-} in
  -*) echo "Usage: $0 [PREFIX]   (default: /usr/local for root, else ~/.local)" >&2; exit 2 ;;
  '') if [ "$(id -u)" = 0 ]; then prefix=/usr/local; else prefix=$HOME/.local; fi ;;
  *) prefix=$1 ;;
esac
here=$(dirname -- "$0")
home=$prefix/lib/shebang-run

mkdir -p "$home" "$prefix/bin" "$prefix/share/man/man1"
for file in shebang-run-planner shebang-run LICENSE THIRD-PARTY-LICENSES; do
  # By rename, because a running script may be using the old file.
  cp "$here/$file" "$home/$file.new"
  mv -f "$home/$file.new" "$home/$file"
done
cp "$here/shebang-run.1" "$prefix/share/man/man1/"
ln -sf ../lib/shebang-run/shebang-run "$prefix/bin/shebang-run"
while read -r language; do
  ln -sf shebang-run "$prefix/bin/shebang-run $language"
done <"$here/languages"

echo "Installed shebang-run $("$prefix/bin/shebang-run" --version) in $prefix." >&2
case :$PATH: in
  *:"$prefix/bin":*) ;;
  *) echo "Add $prefix/bin to PATH." >&2 ;;
esac

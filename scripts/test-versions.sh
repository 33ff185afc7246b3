#!/usr/bin/env bash
# Runs the contract and differential suites, and the tests of linkers and Maven, against Debian 13's tools and a
# current Maven, and checks that locks are portable between those tools and this machine's. Needs debootstrap, mvn,
# cargo, go, a build in dist/, and root or sudo. The tree is kept for the next run, and `--only-tree` only makes it.
set -euo pipefail
cd "$(dirname "$0")/.."

home=/var/cache/shebang-run-tests
tree=$home/debian-13
downloads=node_modules/.cache/maven
mavens=(3.9.16 4.0.0-rc-5)
other_luas=(lua5.1 luajit)
packages=(
  lua5.4 "${other_luas[@]}" guile-3.0 sbcl ocaml ocaml-findlib libfindlib-ocaml-dev swi-prolog-nox erlang-base sqlite3 m4
  openjdk-21-jdk-headless g++ make rustc cargo golang-go binutils-gold lld mold procps
)

download_mavens() {
  for version in "${mavens[@]}"; do
    [ ! -d "$downloads/$version" ] || continue
    rm -rf "$downloads/partial"
    mvn --batch-mode --quiet org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy \
      -DoutputDirectory="$PWD/$downloads/partial" -Dartifact="org.apache.maven:apache-maven:$version:tar.gz:bin"
    tar -xzf "$downloads"/partial/*.tar.gz -C "$downloads/partial"
    mv "$downloads/partial/apache-maven-$version" "$downloads/$version"
    rm -r "$downloads/partial"
  done
}

# The tree gets its name only once it is whole.
make_tree() {
  [ ! -d "$tree" ] || return 0
  rm -rf --one-file-system "$tree.partial"
  echo "Making a Debian 13 tree in $tree"
  # In a namespace of its own, so that nothing is still mounted in the tree when it is moved.
  unshare --mount debootstrap --variant=minbase trixie "$tree.partial" >"$home/log" 2>&1 || fail_with_log
  printf '#!/bin/sh\nexit 101\n' >"$tree.partial/usr/sbin/policy-rc.d"
  chmod +x "$tree.partial/usr/sbin/policy-rc.d"
  echo force-unsafe-io >"$tree.partial/etc/dpkg/dpkg.cfg.d/unsafe-io"
  mv "$tree.partial" "$tree"
}

fail_with_log() {
  tail -n 30 "$home/log" >&2
  exit 1
}

in_tree() {
  chroot "$tree" env --ignore-environment --chdir=/checkout HOME=/root LANG=C.UTF-8 CI="${CI:-}" NO_COLOR=1 \
    DEBIAN_FRONTEND=noninteractive PATH=/usr/local/bin:/usr/bin:/usr/sbin "$@"
}

mount_read_only() {
  mkdir -p "$tree$2"
  mount --bind -o ro "$1" "$tree$2"
}

install_packages() {
  [ "$(cat "$tree/packages" 2>/dev/null)" != "${packages[*]}" ] || return 0
  echo "Installing ${packages[*]}"
  # This machine's way to the archive, such as a proxy.
  apt-config dump Acquire | sed -nE '/::(Proxy|Check-)/Ip' >"$tree/etc/apt/apt.conf.d/90host"
  {
    in_tree dpkg --configure --pending || true
    in_tree apt-get update &&
      in_tree apt-get install --yes --fix-broken --no-install-recommends "${packages[@]}" &&
      in_tree apt-get clean
  } >"$home/log" 2>&1 || fail_with_log
  echo "${packages[*]}" >"$tree/packages"
}

enter_tree() {
  mkdir -p "$home"
  exec 9>"$home/lock"
  flock 9
  make_tree
  cp --dereference --remove-destination /etc/resolv.conf /etc/hosts "$tree/etc/"
  mount --rbind /dev "$tree/dev"
  mount -t proc proc "$tree/proc"
  mount -t tmpfs tmpfs "$tree/tmp"
  mount_read_only . /checkout
  install_packages
}

set_tree_up() {
  local node=$1 maven_home=$2 locks=$3
  enter_tree
  mkdir -p "$tree/locks"
  mount --bind "$locks" "$tree/locks"
  mount_read_only /etc/ssl/certs /etc/ssl/certs
  cp --remove-destination "$node" "$tree/usr/local/bin/node"
  # Only the settings: root must not write into the caller's repository.
  mkdir -p "$tree/root/.m2"
  find "$maven_home" -maxdepth 1 -name '*.xml' -exec cp {} "$tree/root/.m2/" \; 2>/dev/null || true
}

choose() {
  ln -sfn "$2" "$tree/usr/local/bin/$1"
}

# run_tests TITLE NAME-PATTERN FILE-FILTER...
run_tests() {
  echo "== $1"
  in_tree SHEBANG_RUN_TEST_NO_SKIP=1 SHEBANG_RUN_TEST_MATRIX=1 JAVA_HOME="${jdk:-}" \
    node node_modules/vitest/vitest.mjs run --configLoader=native --no-cache --project=end-to-end \
    --reporter=dot --testNamePattern="^(?!.* by the (node|execve) launcher)$2" "${@:3}" || failed+=("$1")
}

test_in_tree() {
  set_tree_up "$@"
  failed=()
  choose mvn "/checkout/$downloads/${mavens[0]}/bin/mvn"
  choose lua /usr/bin/lua5.4
  echo "== javac's warnings"
  find src/toolkit -name '*.java' >"$tree/tmp/java-sources"
  in_tree javac -J-XX:TieredStopAtLevel=1 -Xlint:all -Werror -d /tmp/classes @/tmp/java-sources 9>&- || failed+=(javac)
  # Debian 13 has neither Poly/ML nor Gforth.
  run_tests 'Debian 13' '(?!(poly|gforth) )' test/contract/{c++,compiled,interpreted,jvm} linker \
    test/differential/{compiled,interpreted,jvm,specs} test/languages/{escript,m4,ocaml,sqlite3,swipl} 9>&-
  for lua in "${other_luas[@]}"; do
    choose lua "/usr/bin/$lua"
    # These cannot themselves put 10,000 arguments into `...`; test/languages/lua.test.ts goes to their limits.
    # Without a JDK, the tests' `setup` is quick.
    jdk=/no/jdk run_tests "$lua" 'lua (?!.*many-arguments)' test/contract/interpreted test/differential/interpreted 9>&-
  done
  for version in "${mavens[@]}"; do
    choose mvn "/checkout/$downloads/$version/bin/mvn"
    run_tests "Maven $version" '' jvm/maven 9>&-
  done
  # Each Maven is told of another platform in its own way, so both lock JavaFX for the others.
  echo '== Locks from this machine'
  in_tree scripts/portable-locks.sh read /locks/here 9>&- || failed+=('locks from this machine')
  choose mvn "/checkout/$downloads/${mavens[0]}/bin/mvn"
  in_tree scripts/portable-locks.sh write /locks/there 9>&- || failed+=('locks for this machine')
  chown -R --reference="$tree/locks" "$tree/locks"
  ((${#failed[@]} == 0)) || {
    printf 'Failed under %s\n' "${failed[@]}" >&2
    exit 1
  }
}

if [ "${1:-}" = --in-namespace ]; then
  "${@:2}"
  exit
fi

# Every mount is made in this namespace, and so ends with it.
in_namespace() {
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo "--preserve-env=CI")
  "${as_root[@]}" unshare --mount bash scripts/test-versions.sh --in-namespace "$@"
}

for program in debootstrap mvn; do
  PATH=$PATH:/usr/sbin command -v "$program" >/dev/null || {
    echo "$program is missing. Install it: sudo apt install debootstrap maven" >&2
    exit 1
  }
done
if [ "${1:-}" = --only-tree ]; then
  in_namespace enter_tree
  exit
fi
download_mavens
locks=$(mktemp -d)
trap 'rm -rf "$locks"' EXIT
scripts/portable-locks.sh write "$locks/here"
in_namespace test_in_tree "$(node --print process.execPath)" "$HOME/.m2" "$locks"
echo '== Locks from Debian 13'
scripts/portable-locks.sh read "$locks/there"

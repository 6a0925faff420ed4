# Shared by the start scripts, in a source tree (launch/) and in an unpacked archive (bin/).
# shellcheck shell=bash disable=SC2034

scripts=${BASH_SOURCE[0]%/*}
root=${scripts%/*}
if [[ -f $root/pom.xml ]]; then lib=$root/solver-mpi/target/lib; else lib=$root/lib; fi

# Generated files stay with the installation, unless that is read-only.
user_cache=${XDG_CACHE_HOME:-${HOME:-}/.cache}/vemdd
if [[ -w $root ]]; then mpj_cache=$root/.mpj; else mpj_cache=$user_cache/mpj; fi

fail() {
  echo "vemdd: error: $*" >&2
  exit 1
}

# Sets $java, to a path without symbolic links.
find_java() {
  local line wanted=${JAVA_HOME:+$JAVA_HOME/bin/}java
  java=$(command -v "$wanted") || fail "there is no $wanted; install Java 17 or newer"
  java=$(readlink -f "$java")
  [[ -r ${java%/bin/*}/release ]] || return 0
  while read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]] && ((BASH_REMATCH[1] < 17)); then
      fail "$java is too old; set JAVA_HOME to Java 17 or newer"
    fi
  done <"${java%/bin/*}/release"
}

# Exports MPJ_HOME if MPJ Express is already on this machine.
find_mpj() {
  local home
  [[ -z ${MPJ_HOME:-} ]] || return 0
  for home in /usr/share/mpj {"$root/.mpj","$mpj_cache"}/debian/usr/share/mpj; do
    if [[ -f $home/lib/mpj.jar ]]; then
      export MPJ_HOME=$home
      return 0
    fi
  done
}

# Waits for other processes that hold the lock, which lasts until the calling subshell ends.
lock() {
  exec 9<"$1"
  if command -v flock >/dev/null; then flock 9 2>/dev/null || true; fi
}

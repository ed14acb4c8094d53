#!/usr/bin/env bash
# A real TimescaleDB without Docker: Debian 13's packages in a chroot. Run it as root, on Debian or Ubuntu.
#
#   timescale.sh start    installs it if need be, starts it on loopback, and prints its URL
#   timescale.sh stop     stops it and keeps its data
#   timescale.sh remove   stops it and deletes its data
#
# TIMESCALE_PORT picks the server: each port has its own data. TIMESCALE_ROOT is the chroot.
set -euo pipefail

root=${TIMESCALE_ROOT:-/var/tmp/groundrules-timescale/root}
port=${TIMESCALE_PORT:-15432}
bin=/usr/lib/postgresql/17/bin
server=/var/lib/postgresql/groundrules-$port
data=$server/data
start_tries=20

fail() {
  echo "error: $1" >&2
  exit 1
}

as_postgres() {
  env -i PATH=/usr/sbin:/usr/bin:/sbin:/bin LC_ALL=C.UTF-8 chroot --userspec=postgres:postgres "$root" "$@" </dev/null
}

# Built beside its place and then moved, so that an interrupted install is never taken for a whole one.
install_packages() {
  [[ -f $root/usr/share/postgresql/17/extension/timescaledb.control ]] && return
  [[ -e $root ]] && fail "$root exists and holds no TimescaleDB. Remove it, or set TIMESCALE_ROOT."
  export DEBIAN_FRONTEND=noninteractive
  if ! command -v debootstrap; then
    apt-get update
    apt-get install -y --no-install-recommends debootstrap debian-archive-keyring
  fi
  mkdir -p "$(dirname "$root")"
  local draft
  draft=$(mktemp -d "$root.XXXXXX")
  chmod 755 "$draft"
  debootstrap --variant=minbase trixie "$draft"
  printf '#!/bin/sh\nexit 101\n' >"$draft/usr/sbin/policy-rc.d" # No service is to start.
  chmod +x "$draft/usr/sbin/policy-rc.d"
  env -u TMPDIR LC_ALL=C chroot "$draft" sh -c \
    'apt-get update && apt-get install -y --no-install-recommends postgresql-17-timescaledb'
  mv -T "$draft" "$root"
}

create() {
  [[ -d $root$data ]] && return
  as_postgres sh -ec "
    rm -rf $server && mkdir -m 700 $server
    od -An -N24 -tx1 /dev/urandom | tr -d ' \n' >$server/password
    $bin/initdb -D $server/draft -U postgres -E UTF8 -A scram-sha-256 --pwfile=$server/password \
      -c port=$port -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c max_connections=200 \
      -c shared_preload_libraries=timescaledb -c timescaledb.telemetry_level=off >/dev/null
    mv $server/draft $data"
}

# The id in the file may have passed to another program.
is_running() {
  [[ -s $root$data/postmaster.pid ]] && grep -qszxF "$data" "/proc/$(head -1 "$root$data/postmaster.pid")/cmdline"
}

start() {
  install_packages >&2
  create
  # The children of a killed server take a moment to leave, and a new one will not start until they have.
  for ((try = 1; ; try++)); do
    is_running && break
    rm -f "$root$data/postmaster.pid"
    as_postgres "$bin/pg_ctl" start -D "$data" -l "$server/log" >/dev/null 2>&1 && break
    ((try < start_tries)) || fail "TimescaleDB did not start on port $port:"$'\n'"$(tail -5 "$root$server/log")"
    sleep 0.5
  done
  echo "postgres://postgres:$(cat "$root$server/password")@127.0.0.1:$port/postgres"
}

stop() {
  if is_running; then as_postgres "$bin/pg_ctl" stop -D "$data" -m fast >/dev/null; fi
}

[[ $# == 1 && $1 =~ ^(start|stop|remove)$ ]] || fail "Usage: $0 start|stop|remove"
[[ $port =~ ^[0-9]+$ ]] || fail "TIMESCALE_PORT must be a number, not \"$port\"."
[[ $EUID == 0 ]] || fail "A chroot needs root. Run this with sudo, or use docker-compose.yml."

case $1 in
start) start ;;
stop) stop ;;
remove) stop && rm -rf "$root$server" ;;
esac

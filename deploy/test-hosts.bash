# Sourced by the rehearsals. It makes a network namespace for each of HOSTS, joined to nothing else, and gives each a
# certificate and the archive that the first argument names. All of it is removed when the script ends.

archive=${1:-$(echo "$(dirname "$0")"/target/whittle-*.tar.gz)}
readonly USER_ID=10001 PATIENCE_SECONDS=300 NETWORK=192.0.2 PREFIX=whittle-$$
declare -A pid

fail() {
  echo "FAILED: $*" >&2
  tail -n 15 "$work"/*.log >&2
  exit 1
}

clean_up() {
  jobs -p | xargs -r kill -KILL 2>/dev/null || true
  for host in "${HOSTS[@]}" switch; do
    ip netns pids "$PREFIX-$host" 2>/dev/null | xargs -r kill -KILL 2>/dev/null || true
    ip netns delete "$PREFIX-$host" 2>/dev/null || true
  done
  rm -rf "$work"
}

switch() { ip -n "$PREFIX-switch" "$@"; }

make_hosts() {
  ip netns add "$PREFIX-switch"
  switch link add name fabric up type bridge
  for i in "${!HOSTS[@]}"; do
    local host=${HOSTS[i]}
    ip netns add "$PREFIX-$host"
    switch link add name "$host" up master fabric type veth peer name eth0 netns "$PREFIX-$host"
    ip -n "$PREFIX-$host" address add "$NETWORK.$((i + 1))/24" dev eth0
    ip -n "$PREFIX-$host" link set eth0 up
    ip -n "$PREFIX-$host" link set lo up
  done
}

install_whittle() {
  mkdir "$work/whittle"
  tar -xzf "$archive" -C "$work/whittle" --strip-components 1
  "$node" certs "$work/authority" >/dev/null
  for host in "${HOSTS[@]}"; do
    "$node" certs --from "$work/authority" "$work/$host" >/dev/null
    chown -R "$USER_ID" "$work/$host"
  done
  chmod 755 "$work"
}

# Replaces the shell, so call it in a subshell. Usage: on HOST WORD...
on() {
  exec ip netns exec "$PREFIX-$1" setpriv --reuid "$USER_ID" --regid "$USER_ID" --clear-groups --no-new-privs \
    env -C "$work/$1" HOME="$work/$1" WHITTLE_TLS="$work/$1" WHITTLE_THREADS=1 WHITTLE_DASHBOARD=7401 \
    WHITTLE_PORT=7400 WHITTLE_COORDINATOR="$NETWORK.1:7400" "${@:2}"
}

start() {
  on "$@" >"$work/$1.log" 2>&1 &
  pid[$1]=$!
}

# Usage: await DESCRIPTION COMMAND...
await() {
  local deadline=$((SECONDS + PATIENCE_SECONDS))
  until "${@:2}"; do
    ((SECONDS < deadline)) || fail "$1"
    sleep 0.2
  done
  echo "ok: $1"
}

# Usage: expect_exit HOST CODE DESCRIPTION
expect_exit() {
  local code=0
  timeout "$PATIENCE_SECONDS" tail --pid "${pid[$1]}" -s 0.2 -f /dev/null || fail "$3: still running"
  wait "${pid[$1]}" || code=$?
  ((code == $2)) || fail "$3: exit code $code"
  echo "ok: $3"
}

((EUID == 0)) || { echo "$0: network namespaces need root" >&2; exit 2; }
[[ -f $archive ]] || { echo "$0: there is no $archive; run mvn package" >&2; exit 2; }
work=$(mktemp -d)
node=$work/whittle/bin/whittle-node
trap clean_up EXIT
make_hosts
install_whittle

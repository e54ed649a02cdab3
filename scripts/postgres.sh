#!/usr/bin/env bash
# Runs a command beside a new PostgreSQL server on loopback, which MVLOGIC_POSTGRES names.
set -euo pipefail

programs=$(dirname "$(command -v initdb || printf '%s\n' /usr/lib/postgresql/*/bin/initdb | tail -n 1)")
declare -i port=$((20000 + RANDOM % 10000))
folder=$(mktemp -d)
# The server refuses to run as root.
as_owner=(env -C "$folder")
if [ "$(id -u)" = 0 ]; then
    chown postgres "$folder"
    as_owner+=(runuser -u postgres --)
fi
trap '"${as_owner[@]}" "$programs/pg_ctl" -s -D data -m immediate stop || true; rm -rf "$folder"' EXIT

"${as_owner[@]}" "$programs/initdb" -D data -U postgres -A trust -E UTF8 --locale=C --no-sync >/dev/null
"${as_owner[@]}" "$programs/pg_ctl" -s -w -D data -l log -o "-h 127.0.0.1 -p $port -k ''" start
MVLOGIC_POSTGRES="postgresql://postgres@127.0.0.1:$port" "$@"

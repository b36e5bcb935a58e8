#!/usr/bin/env bash
# Runs Python on a copy of the built checkout that is compiled with gcc's sanitizers.
#
#   tests/sanitize.sh address -m pytest tests/propagators     # with UBSan
#   tests/sanitize.sh address tests/fuzz/fuzz.py opb 600
#   tests/sanitize.sh thread -m pytest tests/optimise/test_threads.py
#
# PYLCG_BUILD_ONLY may name the folders to compile so. The other modules are then the usual ones.
set -euo pipefail
cd "$(dirname "$0")/.."

case "${1:-}" in
  address) export PYLCG_SANITIZERS=address,undefined; runtime=libasan.so ;;
  thread) export PYLCG_SANITIZERS=thread; runtime=libtsan.so ;;
  *) echo "usage: $0 address|thread PYTHON-ARGUMENT..." >&2; exit 2 ;;
esac
folder=build/$1
shift

python setup.py --quiet build_ext --build-lib "$folder/modules" --build-temp "$folder/objects"
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -pR lcg flatzinc mzn-lib tests pyproject.toml "$copy"
cp -R "$folder/modules/." "$copy"
cd "$copy"

# Python itself keeps memory until it ends. libstdc++ comes early so that exceptions can be intercepted.
export ASAN_OPTIONS=detect_leaks=0:hard_rss_limit_mb=8000 TSAN_OPTIONS=halt_on_error=1:ignore_noninstrumented_modules=1
export PYTHONMALLOC=malloc PYTHONPATH=$copy
interpreter=$(python -c 'import sys; print(sys.executable)')
setarch -R env LD_PRELOAD="$(g++ -print-file-name=$runtime) $(g++ -print-file-name=libstdc++.so)" "$interpreter" "$@"

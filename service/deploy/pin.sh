#!/usr/bin/env bash
# Write constraints.txt anew, with the latest releases that pyproject.toml allows.
# Run it on Linux, with the image's Python: `bash service/deploy/pin.sh python3.11`.
set -euo pipefail
cd "$(dirname "$0")"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"${1:-python3}" -m venv "$scratch"
"$scratch/bin/pip" install -q --no-compile "../..[dask]" hatchling
{
  echo "# What the image installs, and builds Windlex with. pin.sh writes this file."
  "$scratch/bin/pip" freeze --exclude windlex
} > constraints.txt

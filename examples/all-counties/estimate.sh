#!/usr/bin/env bash
# estimate.sh CASES [GENERATION_INTERVAL]: the robust pipeline, on a whole stream or on one part.
set -euo pipefail

cases-repair --quiet -- "$1" |
    rt-likelihood --quiet --model robust ${2:+--generation-interval "$2"} |
    rt-posterior --quiet --method walk |
    rt-summarize --quiet

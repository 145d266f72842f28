# Passes on the failures and skips in a TAP report, and counts the results.
/^ok .* # skip/ { skipped++; print; fflush(); next }
/^ok / { passed++; next }
/^not ok / { failed++ }
!/^1\.\./ { print; fflush() }
END { printf "tools: %d passed, %d failed, %d skipped\n", passed, failed, skipped }

# What the tests that use Chromium share. Load it after ../helpers.
# shellcheck shell=bash

# In CI a missing browser is a failure.
need_browser() {
    [[ ${CI:-} == true ]] && return
    need_command "${CHROMIUM:-chromium}"
    need_command node
}

# browse STEP...: see drive.js.
browse() {
    node "$ROOT/tests/browser/drive.js" "$@"
}

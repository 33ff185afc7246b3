#!/bin/sh
# Runs a script for a task of VS Code. SHEBANG_RUN_TASK has the working directory and then the command, each word behind a
# colon and with escapes for printf. If the words were arguments, VS Code would print them below a failed run.
set -f
for word in $SHEBANG_RUN_TASK; do
  set -- "$@" "$(printf %b "${word#:}")"
done
unset SHEBANG_RUN_TASK

trap : INT
cd "$1" && shift && "$@" && exit
status=$?
# If a process fails within half a second, VS Code says that it "failed to launch".
# https://github.com/microsoft/vscode/issues/307400
sleep 0.6
exit "$status"

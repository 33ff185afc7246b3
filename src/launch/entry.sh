#!/bin/sh
':' //; # This file is both a shell script and JavaScript. The shell is here to start Node with "--", without which
':' //; # Node takes an --env-file meant for the script: https://github.com/nodejs/node/issues/54232
':' //; # A shell drops variables such as a.b=1, so Node gets a copy of the original environment.
':' //; SHEBANG_RUN_ENVIRON=$(exec 2>/dev/null; LC_ALL=C command -p base64 <"/proc/$$/environ")
':' //; [ ${#SHEBANG_RUN_ENVIRON} -lt 100000 ] && export SHEBANG_RUN_ENVIRON
':' //; [ -z "${NODE_OPTIONS-}" ] || export SHEBANG_RUN_SAVED_NODE_OPTIONS="$NODE_OPTIONS" NODE_OPTIONS=
':' //; command -v node >/dev/null && exec node -- "$0" "$@"
':' //; printf '%s\n' 'shebang-run: node: not found' 'Install Node.js 20.19 or later, or add it to PATH.' >&2; exit 127
require('./main.cjs');

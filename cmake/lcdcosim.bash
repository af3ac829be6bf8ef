# shellcheck shell=bash
# Bash completion for lcdcosim. The command itself answers, from the tables that it parses with.

_lcdcosim() {
    local program=${1/#\~/$HOME}
    mapfile -t COMPREPLY < <("$program" --complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null | sort -u)
    if [[ ${COMPREPLY[0]-} == *[=:] ]]; then
        compopt -o nospace 2>/dev/null || true
    fi
}

complete -o default -F _lcdcosim lcdcosim

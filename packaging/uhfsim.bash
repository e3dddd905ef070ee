# shellcheck shell=bash
# Bash completion for uhfsim. The options come from its own help, so they are never out of date.
_uhfsim() {
    local current=${COMP_WORDS[COMP_CWORD]} command=${COMP_WORDS[1]} words
    if ((COMP_CWORD == 1)); then
        words="serve run sweep check send decode learn replay ctl corpus --help --version"
    elif [[ " ${COMP_WORDS[*]:0:COMP_CWORD} " == *" -- "* ]]; then
        return
    elif [[ $current == -* ]]; then
        words=$("$1" "$command" --help 2>/dev/null | sed -n 's/^  \(-h \[ \)\?\(--[a-z-]*\).*/\2/p')
    elif [[ $command == ctl ]] && ((COMP_CWORD == 2)); then
        words="state status journal verdict wiegand places reads tag memory eeprom move carry add_tag remove_tag trigger
            antennas configure power_cycle disconnect half_open send set_tag add_fault remove_fault clear_faults
            advance reset"
    fi
    mapfile -t COMPREPLY < <(compgen -W "${words-}" -- "$current")
}

# With nothing to offer, it completes file names.
complete -o default -F _uhfsim uhfsim

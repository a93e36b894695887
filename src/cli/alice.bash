# Bash completion for alice. It reads the program's own help, so it knows every command.

_alice_words() {
    local help=$1 current=$2 previous=$3
    case $previous in
    --throws) echo common separate ;;
    --by) echo expectation common separate ;;
    -f | --format) sed -n '/^Formats:/{n;s/,\| or / /g;p;}' <<<"$help" ;;
    *)
        if [[ $current == -* ]]; then
            sed -n 's/^  \(-.,\|   \) \(--[a-z-]*\).*/\2/p' <<<"$help"
        else
            sed -n '/^Commands:/,/^$/s/^  \([a-z][a-z0-9]*\).*/\1/p' <<<"$help"
        fi
        ;;
    esac
}

_alice() {
    local program=$1 current=$2 previous=$3 help deeper word path=()
    help=$("$program" --help 2>/dev/null) || return
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        [[ $help == *$'\nCommands:'* ]] || break
        if [[ $word != -* ]] && deeper=$("$program" help "${path[@]}" "$word" 2>/dev/null); then
            path+=("$word")
            help=$deeper
        fi
    done
    mapfile -t COMPREPLY < <(compgen -W "$(_alice_words "$help" "$current" "$previous")" -- "$current")
}

complete -o default -F _alice alice

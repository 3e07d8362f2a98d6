# The program writes two functions above this line. `_lotflow_command NAME` sets commands, arguments and options, where
# each option has the name of its value. `_lotflow_names VALUE` sets names.
# shellcheck shell=bash

# Sets words to the line up to the cursor. Bash splits words at = and : too, so those are joined again.
_lotflow_words() {
    local rest=${COMP_LINE:0:COMP_POINT} piece index
    for ((index = 0; index <= COMP_CWORD; index++)); do
        if ((index == 0)) || [[ $rest == [[:space:]]* ]]; then words+=(''); fi
        rest=${rest#"${rest%%[![:space:]]*}"}
        piece=${COMP_WORDS[index]}
        ((index < COMP_CWORD)) || piece=$rest
        words[${#words[@]} - 1]+=$piece
        rest=${rest#"$piece"}
    done
}

# _lotflow_value VALUE TEXT: completes TEXT as a value such as FILE, RULE,... or zero|spread.
_lotflow_value() {
    local names='' before='' after='' text=$2
    case $1 in
        # Readline knows best how to quote a file's name.
        FILE | PATH | SCENARIO | STUDY) compopt -o default ;;
        DIR) compopt -o dirnames ;;
        *'|'*) names=${1//|/ } ;;
        *) _lotflow_names "${1%%[=,]*}" ;;
    esac
    if [[ $1 == *,... ]]; then
        before=${text%"${text##*[, ]}"}
        text=${text#"$before"}
        # Readline replaces only what follows the last = or the opening quote.
        [[ $2 == [\'\"]* ]] || before=${before##*=}
    fi
    if [[ $1 == *=* ]]; then
        after='='
        compopt -o nospace
    fi
    mapfile -t COMPREPLY < <(compgen -W "$names" -P "${before#[\'\"]}" -S "$after" -- "${text#[\'\"]}")
}

_lotflow() {
    local words=() name=lotflow commands arguments given=0 awaited='' word
    local -A options
    _lotflow_words
    _lotflow_command "$name"
    for word in "${words[@]:1:${#words[@]}-2}"; do
        if [[ -n $awaited ]]; then
            awaited=''
        elif [[ $word == -* ]]; then
            awaited=${options[$word]:-}
        elif [[ " $commands " == *" $word "* ]]; then
            name+=" $word"
            _lotflow_command "$name"
        else
            given=$((given + 1))
        fi
    done

    word=${words[${#words[@]} - 1]}
    if [[ -n $awaited ]]; then
        _lotflow_value "$awaited" "$word"
    elif [[ $word == --*=* ]]; then
        _lotflow_value "${options[${word%%=*}]:-}" "${word#*=}"
    elif [[ $word != -* ]] && ((given < ${#arguments[@]})); then
        _lotflow_value "${arguments[given]}" "$word"
    elif [[ $word != -* && -n $commands ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$commands" -- "$word")
    else
        mapfile -t COMPREPLY < <(compgen -W "${!options[*]}" -- "$word")
    fi
}

complete -F _lotflow lotflow

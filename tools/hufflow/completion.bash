# shellcheck shell=bash
# Bash completion for hufflow. It needs nothing from the bash-completion package.

_hufflow_offer() {
    mapfile -t COMPREPLY < <(compgen "$@")
}

# Offers only compressed files and folders, if the words so far ask to read compressed data.
_hufflow_offer_inputs() {
    local current=$1 suffix=.hfl pattern='' word previous=''
    for word in "${COMP_WORDS[@]:1}"; do
        [[ $word == = ]] && continue
        [[ $previous == -S || $previous == --suffix ]] && suffix=$word
        [[ $word =~ ^(-[cfknqrv1-9]*[dtl][a-z1-9]*|--decompress|--uncompress|--recompress|--test|--list)$ ]] && pattern='!*'
        previous=$word
    done
    _hufflow_offer -f -o plusdirs -X "${pattern:+$pattern$suffix}" -- "$current"
    [[ -z $pattern ]] || mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -f -X '!*.gz' -- "$current")
}

_hufflow() {
    local current=$2 previous=$3
    # Bash splits --flag=value into three words.
    if [[ $current == = ]]; then
        current=''
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    case $previous in
        --block-size) _hufflow_offer -W '4K 8K 16K 32K 64K 128K 256K 512K 1M 2M 4M' -- "$current" ;;
        --compat) _hufflow_offer -W '1.0 1.1' -- "$current" ;;
        --element-size) _hufflow_offer -W '0 1 2 3 4 8' -- "$current" ;;
        -T | --threads) _hufflow_offer -W "$(seq 0 "$(nproc)")" -- "$current" ;;
        -S | --suffix | --range | --max-size | --flush-timeout | --record-size | --row-size) COMPREPLY=() ;;
        --dictionary-size) _hufflow_offer -W '4K 16K 64K 256K' -- "$current" ;;
        -o | --output | -D | --dictionary) _hufflow_offer -f -- "$current" ;;
        *)
            if [[ $current == -* && " ${COMP_WORDS[*]:0:COMP_CWORD} " != *' -- '* ]]; then
                _hufflow_offer -W '--analyze --best --block-size --cat --compat --compress --decompress
                    --dictionary --dictionary-size --dot --element-size --fast --flush-timeout --force
                    --help --huffman-only --json --keep --list --max-size --message --name --no-lines
                    --no-name --no-sparse --output --quiet --range --recompress --record-size --recover
                    --recursive --rm --row-size --rsyncable --silent --stdout --suffix --synchronous --test
                    --threads --train --verbose --version' -- "$current"
            else
                _hufflow_offer_inputs "$current"
            fi
            ;;
    esac
}

complete -o filenames -F _hufflow hufflow

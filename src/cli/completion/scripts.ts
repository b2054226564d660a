/**
 * Each script asks `duh completion SHELL -- WORDS` for candidates, the last word being the one to complete. It asks
 * only where there may be some, so completing a file's name costs nothing.
 */
export const completionScripts = {
  bash: `# Completion for duh. Install it with: duh completion bash >> ~/.bashrc
_duh() {
  local words=("\${COMP_WORDS[@]:1:COMP_CWORD-1}") current=\${COMP_WORDS[COMP_CWORD]} previous=$3 candidate
  # Bash splits --to=csv at the equals sign.
  if [[ $current == = ]]; then
    current=
  elif [[ $previous == = ]]; then
    unset "words[COMP_CWORD-2]"
    previous=\${COMP_WORDS[COMP_CWORD-2]}
  fi
  COMPREPLY=()
  [[ $COMP_CWORD == 1 || $current == -* || $previous == --* || $previous == completion ]] || return 0
  while IFS= read -r candidate; do
    [[ -n $candidate ]] && COMPREPLY+=("$candidate")
  done <<< "$(duh completion bash -- "\${words[@]}" "$current" 2> /dev/null)"
  return 0
}
complete -o bashdefault -o default -F _duh duh lambduh
`,

  zsh: `#compdef duh lambduh
# Completion for duh. Install it, after compinit, with: duh completion zsh >> ~/.zshrc
_duh() {
  local -a before candidates
  before=("\${(@)words[2,CURRENT-1]}")
  compset -P 1 '--*=' && before+=("\${IPREFIX%=}")
  if [[ $CURRENT == 2 || $PREFIX == -* || $before[-1] == (--*|completion) ]]; then
    candidates=(\${(f)"$(duh completion zsh -- "\${before[@]}" "$PREFIX" 2> /dev/null)"})
  fi
  _describe duh candidates || _files
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
  _duh "$@"
else
  compdef _duh duh lambduh
fi
`,
}

export type Shell = keyof typeof completionScripts

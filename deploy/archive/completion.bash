# Completion for bash and zsh. Whittle prints the script itself, so that it always fits the installed release.
eval "$(whittle completion)"

# Source this with the user's arguments: it sets window to true or false.
# A first word that is no file is a command, so a misspelt command gets the command line's message.
case ${1:-} in
  build | info | convert | deembed | embed | extract | fit | simulate | compare | optimise | export | completion | learners) window=false ;;
  '' | -data | -consoleLog | -clean) window=true ;;
  -*) window=false ;;
  *) [[ -e $1 || $1 == *[./]* ]] && window=true || window=false ;;
esac

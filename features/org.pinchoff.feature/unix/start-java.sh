# What both start scripts need: sets java and options. PINCHOFF_JAVA_OPTIONS adds options, such as -Xmx8g.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null; then
  echo "error: Pinchoff needs Java 17 or newer, and $java was not found. On Debian it is default-jre." >&2
  exit 1
fi
read -r -a options <<<"${PINCHOFF_JAVA_OPTIONS:-}"

# In the C locale, or one that is not installed, Java cannot open a file whose name has an accent.
if [[ $(uname) == Linux && $(locale charmap 2>/dev/null) == ANSI_X3.4-1968 ]]; then
  export LC_ALL=C.UTF-8
fi

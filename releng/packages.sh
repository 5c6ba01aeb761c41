# The system packages that Pinchoff needs, by their Debian names. Source this file.

window_packages=(libgtk-3-0 fonts-dejavu-core adwaita-icon-theme)
screen_packages=(xvfb xauth xdotool)
# Tests compare with these, and are skipped where they are absent.
oracle_packages=(ngspice adms python3-scikit-rf zsh python3-sklearn)
# Only CI installs these, since they come with system services. Elsewhere their test is skipped.
cluster_packages=(slurmctld slurmd slurm-client munge)

is_installed() {
  # Newer releases renamed some libraries with the ending t64.
  { dpkg-query -W -f '${Status}\n' "$1" "$1t64" 2>/dev/null || true; } | grep 'ok installed' >/dev/null
}

# Installs what is missing if that needs no password. Otherwise it names it, and fails.
need_packages() {
  local missing=() package as_root=()
  if ! command -v dpkg-query >/dev/null; then
    echo "This system has no Debian packages. Make sure that it has the like of: $*"
    return 1
  fi
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  if ((${#missing[@]} == 0)); then
    return 0
  fi
  if ((EUID != 0)); then
    as_root=(sudo -n)
  fi
  if ((EUID == 0)) || sudo -n true 2>/dev/null; then
    echo "Installing ${missing[*]}"
    "${as_root[@]}" apt-get update -qq </dev/null || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >/dev/null && return 0
  fi
  echo "Missing packages. Install them with: sudo apt-get install ${missing[*]}"
  return 1
}

need_build_tools() {
  command -v "${JAVA_HOME:+$JAVA_HOME/bin/}javac" >/dev/null || need_packages default-jdk-headless
  command -v mvn >/dev/null || need_packages maven
}

need_window_libraries() {
  if [[ $(uname) != Linux ]]; then
    return 0
  fi
  if [[ -z ${DISPLAY:-}${WAYLAND_DISPLAY:-} ]]; then
    echo "error: The workbench needs a display, and DISPLAY is not set. For the command line, see: pinchoff --help"
    return 1
  fi
  if command -v dpkg-query >/dev/null; then
    need_packages "${window_packages[@]}" || is_installed libgtk-3-0
  fi
}

need_test_tools() {
  if command -v dpkg-query >/dev/null; then
    need_packages "${window_packages[@]}" "${screen_packages[@]}" || [[ -n ${DISPLAY:-} ]]
  fi
  need_packages "${oracle_packages[@]}" || echo "Tests that need one that is absent will be skipped."
}

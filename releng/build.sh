#!/usr/bin/env bash
set -euo pipefail
cd "$(dirname "$0")/.."

usage() {
  cat <<'END'
Usage: releng/build.sh [COMMAND] [MAVEN ARGUMENTS]
  product      unit tests, the Linux product and the update site (the default)
  runnable     from clean: the product for this machine, with no tests; ./pinchoff calls it
  test NAME    unit tests of bundles/org.pinchoff.NAME and of the bundles it requires
  ui           unit tests and the tests inside the workbench
  lint         Spotless, Checkstyle, Error Prone and NullAway
  format       rewrites the Java sources in the project's format
  check        from clean: lint, every test and the Linux product
  release      from clean, into dist/: archives for Linux, Windows and macOS, and the p2 update site
  bench        the benchmarks beside their peers; name some to run only those
END
}

# Workbench tests get a screen of their own where Xvfb is installed.
on_screen() {
  if command -v xvfb-run >/dev/null; then
    xvfb-run -a -s '-screen 0 1280x900x24' "$@"
  else
    "$@"
  fi
}

# -am follows manifests and misses the model's code generator, so partial builds name it.
generator=releng/emfgen
no_product='!releng/org.pinchoff.product'

command=product
if [[ $# -gt 0 && $1 != -* ]]; then
  command=$1
  shift
fi

case $command in
  product) releng/mvnw -B verify "$@" ;;
  runnable)
    [[ $(uname) == Darwin ]] && set -- -Pall-platforms "$@"
    releng/mvnw -B clean package -Dmaven.test.skip=true "$@"
    ;;
  test) releng/mvnw -B verify -am -pl "$generator,bundles/org.pinchoff.${1:?name a bundle, such as: math}" "${@:2}" ;;
  ui) on_screen releng/mvnw -B verify -Pui-tests -pl "$no_product" "$@" ;;
  lint) releng/mvnw -B package -Plint -DskipTests -pl "$no_product" "$@" ;;
  format) releng/mvnw -B -N -Plint spotless:apply "$@" ;;
  check) on_screen releng/mvnw -B clean verify -Plint,ui-tests "$@" ;;
  release)
    releng/mvnw -B clean package -Pall-platforms -Dmaven.test.skip=true "$@"
    built=releng/org.pinchoff.product/target
    rm -rf dist && mkdir dist
    cp "$built"/products/*.tar.gz "$built"/products/*.zip dist
    cp -R "$built/repository" dist/update-site
    ls dist
    ;;
  bench) tests/benchmarks/run "$@" ;;
  help) usage ;;
  *) usage >&2; exit 2 ;;
esac

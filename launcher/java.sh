# shellcheck shell=sh
# Part of ../hasp: finds a Java that is new enough.

# Sets $java and its $version.
find_java() {
  if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Point it at Java 17 or newer, or unset it."
  else
    java=$(command -v java) || fail "java was not found. Install Java 17 or newer, or set JAVA_HOME."
  fi
  # Reading the JDK's release file is much quicker than asking java.
  locate "$java"
  version=
  if [ -r "$folder/../release" ]; then
    while IFS= read -r line; do
      case $line in JAVA_VERSION=*) version=$line ;; esac
    done <"$folder/../release"
  fi
  [ -n "$version" ] || version=$("$java" -version 2>&1 </dev/null) || fail "$java does not run: $version"
  version=${version#*[Vv][Ee][Rr][Ss][Ii][Oo][Nn][ =]\"}
  version=${version%%\"*}
  major=${version%%[!0-9]*}
  [ "${major:-0}" -ge 17 ] || fail "$java is Java $version, and Hasp needs 17 or newer. Install it, or set JAVA_HOME."
}

# shellcheck shell=sh
# Part of ../hasp, run in a subshell: becomes the thin client if the profile's resident process may have the answer.
# Every reading command of an unlocked shell comes here, so all of it is built into the shell. Any exit leads to an ordinary run.

. "$root/launcher/commands.sh" 2>/dev/null
[ -n "$resident" ] || exit 1

working_folder=$PWD
# The session goes only to a socket of this user's, in a folder of this user's.
cd -P "$home/resident" 2>/dev/null && [ -O . ] && [ -S socket ] && [ -O socket ] || exit 1

if [ -z "$packaged" ]; then
  # Only a checkout pays for a fork here: its sources may have changed.
  . "$root/launcher/build.sh"
  if [ -f "$state/running" ] || stale; then exit 1; fi
fi

terminals=
for stream in 0 1 2; do
  if [ -t $stream ]; then terminals=$terminals$stream; fi
done
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || exit 1
# It ends before compiling would pay. It keeps the default collector, with which a JVM starts from its archived heap.
exec "$java" -Xint -XX:-UsePerfData -Xlog:disable -Dhasp.launcher="$root/hasp" -cp "$jar" \
  dev.hasp.cli.resident.ThinClient "$working_folder" "$terminals" "$@"

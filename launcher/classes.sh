# shellcheck shell=sh
# Part of ../hasp: keeps an archive of the classes that a client command loads, from which it starts sooner.

# Sets $cache to a folder of this user's for archives of classes, or fails. An archive is code, so nobody else's will do.
find_cache() {
  if [ -z "$packaged" ]; then
    base=$root/target cache=$state/classes
  else
    base=${XDG_CACHE_HOME:-${HOME:-}/.cache}
    cache=$base/hasp/classes
    [ -e "$base" ] || base=${base%/*}
  fi
  case $cache in /*) ;; *) return 1 ;; esac
  [ -O "$base" ] && { [ -d "$cache" ] || (umask 077 && mkdir -p "$cache"); } &&
    [ -O "${cache%/*}" ] && [ -O "$cache" ]
}

# Turns the list of classes $1 into $archive. It runs no command of the user's, so no secret can get in.
make_archive() {
  exec </dev/null >/dev/null 2>&1 3>&- 4>&- 5>&- 6>&- 7>&- 8>&- 9>&-
  draft=$shared/draft.$$
  set -- env -i LC_ALL="$LC_ALL" PATH="$PATH" HOME="${HOME:-}" nice "$java" -Xbootclasspath/a:"$boot" -XX:SharedClassListFile="$1"
  # A JVM can crash on an archive that a power cut left short, so it is on the disk before it gets its name.
  if "$@" -Xshare:dump -XX:SharedArchiveFile="$draft" -cp "$jar" &&
    "$@" -Xshare:on -XX:SharedArchiveFile="$draft" -jar "$jar" --help && sync "$draft"; then
    mv -f "$draft" "$archive"
  fi
  rm -f "$shared"/draft.* "$shared"/list.*
  # shellcheck disable=SC2012 # The names are numbers.
  ls -t "$cache" | sed '1,3d' | while read -r old; do rm -rf "${cache:?}/$old"; done
}

# Sets $sharing to a JVM option, or $due to a list of classes that is to be archived. A command that reads items lists the
# classes that it loads, the next has them archived in the background, and later ones map that archive, which halves
# their time. A failure here costs only that.
share_classes() {
  case $java_options in *-Xshare* | *Archive* | *AOT* | *ClassList* | *agent* | *-module*) return ;; esac
  find_cache || return
  # Another JVM or another jar gets another folder. An unpacked file may bear any date, but its inode's is new.
  key=$({ echo "$version" && TZ=UTC0 ls -cilL "$java" "$jar" "$libraries"/*.jar; } | cksum)
  shared=$cache/${key%% *}
  archive=$shared/classes.jsa
  if [ -f "$archive" ]; then
    sharing=-XX:SharedArchiveFile=$archive
    return
  fi
  # One attempt at a time, and after one that failed or was killed, none for ten minutes.
  if [ -d "$shared/begun" ]; then
    [ -n "$(find "$shared/begun" -mmin +10)" ] && rmdir "$shared/begun" || return
  fi
  # A command that failed before it read a vault has listed too little.
  if list=$(grep -l dev/hasp/client/item/CollectionReader "$shared"/list.* | sed 1q) && [ -n "$list" ]; then
    mkdir "$shared/begun" && due=$list
  elif [ -n "$reads" ]; then
    mkdir -p "$shared" && rm -f "$shared"/list.* && touch "$shared/list.$$" &&
      sharing=-XX:DumpLoadedClassList=$shared/list.$$
  fi
}

# Sets $boot to the jar for the boot class path, and $sharing to the JVM's option for the archive, if there is one.
prepare_classes() {
  # Bouncy Castle's jar is signed. Only from the boot class path does it load without a check of its thousands of
  # entries, and only from there can its classes be archived. picocli must not follow: Java 17 crashes on archived boot
  # classes in a format as old as that.
  libraries=${jar%/*}/lib
  for boot in "$libraries"/bcprov-*.jar; do :; done
  sharing= due=
  share_classes 2>/dev/null || :
  # Started under that redirection, it would keep the caller's stderr open, and a reader of it waiting.
  [ -z "$due" ] || (make_archive "$due" &)
}

#!/usr/bin/env bash
# Fills a folder with a root file system that stands in for all of the Dockerfile's base images, from this machine's
# own files: stand-in.sh FOLDER JAVA_HOME MAVEN_HOME. Maven's repository is to be mounted at /repository.
set -euo pipefail
root=$1 java_home=$2 maven_home=$3

mkdir -p "$root"/{etc,opt,repository,root,tmp,usr/{bin,lib,lib64,sbin},var/lib/apt/lists}
chmod 1777 "$root/tmp"
for folder in bin lib lib64 sbin; do ln -s "usr/$folder" "$root/$folder"; done
echo 'root:x:0:0::/root:/bin/sh' > "$root/etc/passwd"
echo 'root:x:0:' > "$root/etc/group"

# Debian's Java has links into /etc, and some that lead nowhere.
(cd "$java_home" && find -L bin conf lib release -type f -print0 | tar --null --dereference --create --files-from -) \
  | tar --extract --one-top-level="$root/opt/java"
cp --recursive --dereference "$maven_home" "$root/opt/maven"

programs=()
for name in sh curl kubectl tini useradd dirname expr ls rm tr uname; do
  programs+=("$(type -P "$name")")
  cp --dereference "${programs[-1]}" "$root/usr/bin/$name"
done
ldd "${programs[@]}" "$java_home"/lib/{server/libjvm,libjava,libnet,libnio,libzip}.so \
  | grep --only-matching '/[^ ]* (0x' | cut -d ' ' -f 1 | grep --invert-match "^$java_home" | sort --unique \
  | while read -r library; do install -D "$library" "$root$library"; done

# Nothing is installed: each package that is asked for must be a program that is already here.
cat > "$root/usr/bin/apt-get" <<'END'
#!/bin/sh
for word in "$@"; do
  case $word in update | install | -*) ;; *) command -v "$word" || exit 100 ;; esac
done
END
# Without its tracking file, Maven takes an artifact whichever mirror it came from.
cat > "$root/usr/bin/mvn" <<'END'
#!/bin/sh
export JAVA_HOME=/opt/java
exec /opt/maven/bin/mvn --offline -Dmaven.repo.local=/repository \
  -Daether.enhancedLocalRepository.trackingFilename=none "$@"
END
chmod +x "$root"/usr/bin/{apt-get,mvn}
ln -s /opt/java/bin/java "$root/usr/bin/java"

#!/usr/bin/env bash
# Installs, upgrades and rolls back Reefline from an offline bundle. See docs/upgrading.md.
set -euo pipefail
umask 022
export LC_ALL=C

BUNDLE_FORMAT=1
TARGET=reefline.target
# Each folder of settings in a release's deploy/, and its place below /etc.
SETTINGS=(systemd:systemd/system udev:udev/rules.d journald:systemd/journald.conf.d sysctl:sysctl.d)

usage() {
  cat <<'TEXT'
install.sh install [BUNDLE] [--vessel FILE]   put Reefline on this computer
install.sh upgrade [BUNDLE]                   change to the bundle's release
install.sh rollback                           change to the release before
install.sh status

BUNDLE is the archive, or a folder that it was unpacked to; by default the one that holds this script.
  --vessel FILE  the vessel file to begin with, where none is in force
  --wait S       how long a release may take to come up (120)
  --seen         with Reefline stopped: you have seen for yourself that every unit is secured
  --root DIR     work below DIR: no user is made, and DIR/bin/systemctl, if any, stands in for systemctl
Exit status: 0 done; 1 the release did not come up; 2 refused.
TEXT
}

# A terminal that has gone must not stop a roll-back.
say() { printf '%s\n' "$*" 2>/dev/null || true; }
refuse() {
  say "$*" >&2
  exit 2
}

read_arguments() {
  action=${1:-} bundle='' first_vessel='' root='' wait_s=120 seen=()
  case $action in
    install | upgrade | rollback | status) shift ;;
    -h | --help) usage && exit 0 ;;
    *) refuse "$(usage)" ;;
  esac
  while (($#)); do
    case $1 in
      --root | --vessel | --wait)
        [[ -n ${2:-} ]] || refuse "$1 needs a value."
        case $1 in --root) root=$2 ;; --vessel) first_vessel=$2 ;; --wait) wait_s=$2 ;; esac
        shift
        ;;
      --seen) seen=(--seen) ;;
      -*) refuse "$1 is not an option. See --help." ;;
      *)
        [[ -z $bundle && $action =~ ^(install|upgrade)$ ]] || refuse "$1 is one argument too many. See --help."
        bundle=$1
        ;;
    esac
    shift
  done
  [[ $wait_s =~ ^[1-9][0-9]{0,3}$ ]] || refuse "--wait takes 1 to 9999 seconds, not $wait_s."
  [[ -z $first_vessel || $action == install ]] || refuse "--vessel is for install. Use reefline apply to change the file."
  if [[ -n $root ]]; then
    [[ -d $root ]] || refuse "$root: there is no such folder."
    root=$(realpath "$root")
    root=${root%/}
  fi
  opt=$root/opt/reefline etc=$root/etc/reefline data=$root/var/lib/reefline backups=$root/var/backups/reefline
  vessel=$etc/vessel.yaml
}

services() {
  if [[ -z $root ]]; then
    systemctl "$@" 8>&- 9>&-
  elif [[ -x $root/bin/systemctl && $(realpath "$root/bin/systemctl") != "$(realpath -m /bin/systemctl)" ]]; then
    "$root/bin/systemctl" "$@" 8>&- 9>&-
  else
    [[ $1 != is-active ]]
  fi
}

running() { services is-active --quiet "$TARGET"; }
linked() { if [[ -L $opt/$1 ]]; then basename "$(readlink "$opt/$1")"; fi; }
field() { sed -n "s/^$2=//p" "$1/RELEASE"; }

# Runs a release's command as the ship's account, so that root leaves no file in the data folder.
reefline() {
  local command=("$opt/releases/$1/bin/reefline" "${@:2}")
  [[ -n $root ]] || command=(runuser -u reefline -- "${command[@]}")
  (cd / && exec "${command[@]}" 8>&- 9>&-)
}

point() {
  if [[ -z $2 ]]; then
    rm -f "$opt/$1"
  else
    ln -sfn "releases/$2" "$opt/.link" && mv -T "$opt/.link" "$opt/$1"
  fi && sync "$opt"
}

put_file() { install -D -m 644 "$1" "$2.new" && sync "$2.new" && mv -T "$2.new" "$2"; }

intact() {
  (cd "$1" && sha256sum --check --quiet --strict SHA256SUMS >&2 &&
    cmp -s <(find . ! -type d ! -path ./SHA256SUMS | sort) <(cut -c67- SHA256SUMS | sort))
}

check_machine() {
  local cpu
  case $(uname -m) in x86_64) cpu=x64 ;; aarch64 | arm64) cpu=arm64 ;; *) cpu=$(uname -m) ;; esac
  [[ $(getconf LONG_BIT) == 64 ]] || cpu="32-bit $cpu"
  [[ $(field "$1" cpu) == "$cpu" ]] || refuse "$bundle is for $(field "$1" cpu), and this computer is $cpu."
  "$1/bin/node" -e 'const [major, minor] = process.versions.node.split(".").map(Number);
    process.exit(major > 20 || (major === 20 && minor >= 15) ? 0 : 1)' ||
    refuse "$bundle finds no Node 20.15 or later that runs here. Make the bundle with --node."
}

# Brings the bundle into releases/, where nothing runs it yet, and sets `release`.
stage() {
  local staging=$opt/.staging format
  bundle=${bundle:-$(dirname "$(realpath "$0")")/..}
  rm -rf "$staging"
  mkdir -p "$staging" "$opt/releases"
  if [[ -f $bundle ]]; then
    tar -xzf "$bundle" -C "$staging" --strip-components=1 --no-same-owner ||
      refuse "$bundle cannot be unpacked: it is damaged, or the disk is full."
  elif [[ -f $bundle/RELEASE ]]; then
    cp -R "$bundle/." "$staging" || refuse "$bundle cannot be copied to $opt."
  fi
  [[ -f $staging/RELEASE && -f $staging/SHA256SUMS ]] || refuse "$bundle is not a Reefline bundle."
  format=$(field "$staging" format)
  [[ $format == "$BUNDLE_FORMAT" ]] ||
    refuse "$bundle is in bundle format $format, and this script reads format $BUNDLE_FORMAT. Use the bundle's own."
  intact "$staging" || refuse "$bundle is damaged: its files are not those that its checksums list. Copy it again."
  chmod -R u=rwX,go=rX "$staging"
  chmod 755 "$staging"/bin/* "$staging/deploy/install.sh"
  check_machine "$staging"
  release=$(field "$staging" release)
  [[ $release =~ ^[0-9][0-9A-Za-z.+-]*$ ]] || refuse "$bundle has no usable release name."
  if [[ -d $opt/releases/$release ]] && ! intact "$opt/releases/$release"; then
    ! running || [[ $release != "$(linked current)" ]] || refuse "$release is damaged and running. Stop $TARGET first."
    rm -rf "${opt:?}/releases/$release"
  fi
  sync -f "$staging"
  [[ -d $opt/releases/$release ]] || mv -T "$staging" "$opt/releases/$release"
  sync "$opt/releases"
}

# A file that the release cannot read would leave the ship unguarded, so that blocks. A failed rule check is a finding
# about the ship, which the release in force does not mend, so that only warns. Node too exits 1, when it crashes.
check_vessel() {
  local report status=0
  report=$("$opt/releases/$1/bin/reefline" check "$2" --json) || status=$?
  ((status <= 1)) && [[ $report == *'"verdict"'* ]] || refuse "$1 cannot read $2, so it was not put in force."
  ((status == 0)) || say "Warning: under $1, $2 fails a rule check. Run reefline check to see which."
}

# Safety then refuses every reset until descriptor 8 is closed, so the crew cannot set sail during the backup.
hold_secured() {
  local answer=''
  exec 8>&-
  rm -f "$opt/.answer"
  mkfifo "$opt/.answer"
  exec 8> >(exec 9>&- && reefline "$1" secured --data "$data" --hold "${seen[@]}" >"$opt/.answer")
  read -r answer <"$opt/.answer" || true
  rm "$opt/.answer"
  [[ $answer == Secured:* ]] || refuse "${answer:-Whether the units are secured is not known.} The release in force stays."
}

# Backups are numbered, as the clock may be wrong.
back_up() {
  local number
  number=$(find "$backups" -maxdepth 1 -name '[0-9]*.tar.gz' -printf '%f\n' | sed 's/[^0-9].*//' | sort -n | tail -1)
  backup=$backups/$(printf %04d $((10#${number:-0} + 1)))-$(linked current).tar.gz
  rm -rf "$backups"/.reefline-work-*
  reefline "$1" backup "$vessel" --data "$data" --out "$backup" || refuse "The backup failed, so the release in force stays."
}

make_places() {
  local place
  if [[ -z $root ]]; then
    id reefline &>/dev/null ||
      useradd --system --user-group --home-dir /var/lib/reefline --shell /usr/sbin/nologin reefline
  fi
  mkdir -p "$etc" "$(dirname "$data")" "$(dirname "$backups")" "$root/usr/local/bin"
  for place in "$data" "$backups"; do
    [[ -d $place ]] || mkdir -m 700 "$place"
    [[ -n $root ]] || chown reefline: "$place"
  done
  [[ -e $etc/reefline.env ]] || install -m 600 /dev/null "$etc/reefline.env"
  ln -sfn ../../../opt/reefline/current/bin/reefline "$root/usr/local/bin/reefline"
}

# Copies the vessel file with the tables that it names. The file comes last, so that it is never there without them.
adopt_vessel() {
  local name names
  names=$("$opt/releases/$release/bin/node" "$opt/releases/$release/deploy/vessel-tables.js" "$first_vessel") || exit 2
  while IFS= read -r name; do
    [[ -z $name ]] || put_file "$(dirname "$first_vessel")/$name" "$etc/$name"
  done <<<"$names"
  put_file "$first_vessel" "$vessel"
}

shipped_by_a_release() {
  local other
  for other in "$opt"/releases/*/deploy/"$1"; do ! cmp -s "$other" "$2" || return 0; done
  return 1
}

# A file that no release holds is the yard's own work, such as its serial names, and stays as it is.
install_settings() {
  local pair file name place
  for pair in "${SETTINGS[@]}"; do
    for file in "$opt"/releases/*/deploy/"${pair%%:*}"/*.{service,target,slice,timer,rules,conf}; do
      name=${pair%%:*}/${file##*/} place=$root/etc/${pair#*:}/${file##*/}
      if [[ ! -f $file ]] || cmp -s "$opt/releases/$1/deploy/$name" "$place"; then
        continue
      elif [[ -e $place || -L $place ]] && ! shipped_by_a_release "$name" "$place"; then
        [[ $file != "$opt/releases/$1/"* ]] || say "$place was edited and is kept. The release's own is $file."
      elif [[ -f $opt/releases/$1/deploy/$name ]]; then
        put_file "$opt/releases/$1/deploy/$name" "$place" || return 1
      else
        rm -f "$place"
      fi
    done
  done
}

# The steps are chained because a caller that tests the result turns `set -e` off.
put_in_force() { point current "$1" && install_settings "$1" && services daemon-reload; }

# One restart job, which systemd finishes even if this script is killed.
comes_up() {
  services reset-failed 'reefline*' || true
  services restart "$TARGET" && reefline "$1" ready "$vessel" --data "$data" --wait "$wait_s"
}

# `.switching` names the state to go back to, from before the first change until the release has proved itself.
go_back() {
  local from before was_running
  trap '' INT TERM HUP PIPE
  { read -r from && read -r before && read -r was_running; } <"$opt/.switching"
  say "Going back to $from."
  put_in_force "$from" && point previous "$before" && rm "$opt/.switching" || return 1
  if [[ $was_running == yes ]] && ! comes_up "$from"; then
    say "$from did not come up either: the ship is NOT guarded. See journalctl -u 'reefline*'." >&2
    return 1
  fi
  say "$from is in force again."
}

on_exit() {
  local status=$?
  if [[ -n ${switching:-} ]]; then
    go_back || true
    status=1
  fi
  rm -rf "$opt/.staging"
  exit "$status"
}

# `judge` is the release that tells whether the units are secured, and makes the backup.
switch_to() {
  local to=$1 from judge was_running=no
  from=$(linked current) judge=$(linked current)
  [[ -f $vessel ]] || refuse "$vessel is missing. Run install with --vessel first."
  check_vessel "$to" "$vessel"
  [[ $(reefline "$from" check "$vessel" --json 2>/dev/null) == *'"verdict"'* ]] || judge=$to
  hold_secured "$judge"
  back_up "$judge"
  # A restart of safety during the backup would have ended the hold.
  hold_secured "$judge"
  ! running || was_running=yes
  printf '%s\n' "$from" "$(linked previous)" "$was_running" >"$opt/.switching.new"
  sync "$opt/.switching.new"
  mv "$opt/.switching.new" "$opt/.switching"
  switching=yes
  point previous "$from"
  put_in_force "$to"
  if [[ $was_running == no ]]; then
    say "Reefline was stopped and stays so: $to has not been tried. Start it with systemctl start $TARGET."
  elif ! comes_up "$to"; then
    say "$to did not come up. The data as it was before is in $backup." >&2
    exit 1
  fi
  switching=''
  rm "$opt/.switching"
  sync "$opt"
  say "$to is in force. rollback returns to $from."
}

# After a power cut or a kill, which no trap sees.
undo_interrupted() {
  [[ -f $opt/.switching ]] || return 0
  say "An earlier run was interrupted."
  hold_secured "$(head -1 "$opt/.switching")"
  running || sed -i '3s/.*/no/' "$opt/.switching"
  (go_back) || exit 1
  [[ $action != rollback ]] || exit 0
}

do_install() {
  stage
  [[ -z $(linked current) || $(linked current) == "$release" ]] || refuse "$(linked current) is installed. Use upgrade."
  if [[ -e $vessel ]]; then
    [[ -z $first_vessel ]] || cmp -s "$first_vessel" "$vessel" ||
      refuse "$vessel exists and is kept. Leave --vessel out, and use reefline apply to change it."
    check_vessel "$release" "$vessel"
  elif [[ -n $first_vessel ]]; then
    [[ -f $first_vessel ]] || refuse "$first_vessel: there is no such file."
    check_vessel "$release" "$first_vessel"
    adopt_vessel
  fi
  make_places
  put_in_force "$release"
  say "$release is installed. The settings for udev and the journal hold from the next boot."
  if [[ ! -e $vessel ]]; then
    say "It is not started, as $vessel is missing. Run install again with --vessel FILE."
    return
  fi
  services enable "$TARGET"
  # `start` leaves a ship that already runs alone.
  services start "$TARGET" || true
  if [[ -n $root && ! -x $root/bin/systemctl ]]; then
    say "Nothing was started, as $root has no systemctl."
  elif ! reefline "$release" ready "$vessel" --data "$data" --wait "$wait_s"; then
    say "$release did not come up. See journalctl -u 'reefline*'." >&2
    exit 1
  fi
}

do_upgrade() {
  local folder
  [[ -n $(linked current) ]] || refuse "Reefline is not installed in $opt. Use install."
  stage
  if [[ $release == "$(linked current)" ]]; then
    say "$release is in force already."
    return
  fi
  switch_to "$release"
  for folder in "$opt"/releases/*; do
    [[ ${folder##*/} == "$release" || ${folder##*/} == "$(linked previous)" ]] || rm -rf "$folder"
  done
}

do_rollback() {
  release=$(linked previous)
  [[ -n $release ]] || refuse "There is no release to go back to."
  intact "$opt/releases/$release" || refuse "$release is damaged. Use upgrade with its bundle."
  switch_to "$release"
  say "The data is as the later release left it. The backups are in $backups."
}

do_status() {
  [[ -n $(linked current) ]] || refuse "Reefline is not installed in $opt."
  say "current   $(linked current)"
  say "previous  $(linked previous | grep . || echo none)"
  say "services  $(running && echo started || echo stopped)"
  say "backup    $(find "$backups" -maxdepth 1 -name '[0-9]*.tar.gz' 2>/dev/null | sort | tail -1 | grep . || echo none)"
  [[ ! -f $opt/.switching ]] || say "A change of release is unfinished. Run upgrade again, or rollback."
  reefline "$(linked current)" secured --data "$data" || true
  ! running || reefline "$(linked current)" ready "$vessel" --data "$data"
}

main() {
  read_arguments "$@"
  [[ -n $root || $EUID == 0 ]] || refuse "Run this as root, or try it with --root DIR."
  if [[ $action != status ]]; then
    [[ -n $root || -d /run/systemd/system ]] || refuse "This computer does not run systemd."
    mkdir -p "$opt"
    exec 9>"$opt/.lock"
    flock -n 9 || refuse "Another install.sh is at work in $opt."
    trap on_exit EXIT
    trap 'exit 2' INT TERM HUP
    undo_interrupted
  fi
  "do_$action"
}

# One line, read whole before it runs: an upgrade may remove this file.
main "$@"; exit

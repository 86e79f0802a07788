#!/bin/sh
# Adds BoltGUI to this user's menu and opens .bolt files with it.
# Usage: install-desktop-entry.sh PATH/TO/boltgui
set -eu
program=$(realpath "${1:?give the path of the boltgui program}")
here=$(dirname "$(realpath "$0")")
data=${XDG_DATA_HOME:-$HOME/.local/share}

install -Dm644 "$here/../../resources/icons/boltgui.png" "$data/icons/hicolor/256x256/apps/boltgui.png"
install -Dm644 "$here/boltgui-project.xml" "$data/mime/packages/boltgui-project.xml"
mkdir -p "$data/applications"
{ grep -v '^Exec=' "$here/boltgui.desktop"; printf 'Exec="%s" %%f\n' "$program"; } >"$data/applications/boltgui.desktop"
update-mime-database "$data/mime"
update-desktop-database "$data/applications"

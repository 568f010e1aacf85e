# shellcheck shell=bash
# Shared by the scripts that take packages from Debian. Source it from the top of the module.

# Large downloads stay outside the module, where the go command does not look.
cache=${RANKRM_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/rankrm}
keyring=/usr/share/keyrings/debian-archive-keyring.gpg

die() {
	echo "${0##*/}: $*" >&2
	exit 1
}

as_root() {
	if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# need PACKAGE...: installs those that are missing.
need() {
	command -v apt-get >/dev/null || die "this needs Debian, or a system derived from it"
	local package missing=()
	for package; do
		[[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
	done
	if ((${#missing[@]})); then
		as_root apt-get update -qq || true
		as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
	fi
}

# debian_mirror: prints $DEBIAN_MIRROR, or else the Debian mirror in apt's own sources.
debian_mirror() {
	local mirror=${DEBIAN_MIRROR:-}
	# shellcheck disable=SC2016 # apt expands the format.
	listed() { apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p; }
	[[ $mirror ]] || mirror=$(listed)
	if [[ ! $mirror ]]; then
		as_root apt-get update -qq >&2 || true
		mirror=$(listed)
	fi
	[[ $mirror ]] || die "apt's sources name no Debian mirror; set DEBIAN_MIRROR"
	echo "${mirror%/}"
}

# private_apt FOLDER ARGUMENT...: runs apt-get on FOLDER/sources.list, with nothing counted as
# installed and all its state in FOLDER, so that the system's own is not touched.
private_apt() {
	local folder=$1
	shift
	mkdir -p "$folder"/{lists,archives}/partial
	touch "$folder/status"
	apt-get -qq -o Dir::Etc::SourceList="$folder/sources.list" -o Dir::Etc::SourceParts=- \
		-o Dir::State="$folder" -o Dir::State::status="$folder/status" -o Dir::Cache="$folder" \
		-o Debug::NoLocking=1 -o APT::Sandbox::User="$(id -un)" "$@"
}

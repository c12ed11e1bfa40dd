# shellcheck shell=bash
# Debian packages for a test, in a folder of their own, so that nothing on the machine is replaced.

# unpack_packages FOLDER ARCHITECTURE PACKAGE...
# Unpacks them and what they need, except what is installed already for that architecture.
unpack_packages() {
   local folder=$1 architecture=$2 state=$1.apt package
   shift 2
   [ "$(cat "$folder/packages" 2>/dev/null)" != "$*" ] || return 0
   echo "Unpacking $* into $folder" >&2

   mkdir -p "$state/lists/partial" "$state/archives/partial" "$folder"
   if [ "$architecture" = "$(dpkg --print-architecture)" ]; then
      cp /var/lib/dpkg/status "$state/status"
   else
      : >"$state/status"
   fi
   # shellcheck disable=SC2016 # these are apt's variables
   apt-get indextargets --format 'deb $(REPO_URI) $(RELEASE) main' 'Origin: Debian' |
      sort -u >"$state/sources.list"
   # The system's hooks would act on the system's own lists and downloads.
   printf '#clear APT::Update::%s;\n' Pre-Invoke Post-Invoke Post-Invoke-Success >"$state/apt.conf"

   local apt=(apt-get -qq -c "$state/apt.conf" -o "APT::Architecture=$architecture"
      -o "APT::Architectures=$architecture" -o "APT::Sandbox::User=$(id -un)" -o "Dir::State=$state"
      -o "Dir::State::status=$state/status" -o "Dir::Cache=$state"
      -o "Dir::Etc::SourceList=$state/sources.list" -o Dir::Etc::SourceParts=/dev/null)
   "${apt[@]}" update
   "${apt[@]}" install --download-only --reinstall --no-install-recommends "$@" >&2
   for package in "$state"/archives/*.deb; do
      dpkg-deb --extract "$package" "$folder"
   done
   rm -rf "$state"
   echo "$*" >"$folder/packages"
}

# Shared by the scripts in this folder.

# Runs a command under a heading, and then prints how long it took.
step() {
    printf '\n== %s\n' "$*"
    local TIMEFORMAT='== took %0R s, and %0U s of processor time'
    time "$@"
}

oldest_rust=$(sed -n 's/^rust-version = "\(.*\)"$/\1.0/p' Cargo.toml)

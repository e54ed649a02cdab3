#!/usr/bin/env bash
# Packages the workspace. Then, outside the checkout, from those packages and from a git URL, builds
# a crate that proves a formula and installs the command. It sees only what is committed.
set -euo pipefail

root=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=$scratch/target

git clone --quiet "$root" "$scratch/clone"
cargo package --quiet --workspace --manifest-path "$scratch/clone/Cargo.toml"

# The unpacked packages stand in for the registry.
mkdir "$scratch/packages"
patches=()
for package in "$CARGO_TARGET_DIR"/package/*.crate; do
    tar -xzf "$package" -C "$scratch/packages"
    folder=$(basename "$package" .crate)
    case ${folder%-*} in
        mvlogic-cli) command_folder=$scratch/packages/$folder ;;
        mvlogic-benches) ;;
        *) patches+=(--config "patch.crates-io.${folder%-*}.path='$scratch/packages/$folder'") ;;
    esac
done

# Arguments: how to depend on mvlogic, then options for cargo.
prove_in_a_new_crate() {
    rm -rf "$scratch/user"
    cargo new --quiet --vcs none "$scratch/user"
    echo "mvlogic = $1" >>"$scratch/user/Cargo.toml"
    cp "$root/examples/own_logic.rs" "$scratch/user/src/main.rs"
    cargo run --quiet --manifest-path "$scratch/user/Cargo.toml" "${@:2}" | grep 'is valid'
}

# Arguments: options for cargo install.
prove_with_the_installed_command() {
    cargo install --quiet --debug --force --root "$scratch/installed" "$@"
    "$scratch/installed/bin/mvlogic" prove --logic l3 --format json 'p -> p' | grep '"valid"'
}

cd "$scratch"
prove_in_a_new_crate '"*"' "${patches[@]}"
prove_with_the_installed_command --path "$command_folder" "${patches[@]}"
prove_in_a_new_crate "{ git = \"file://$scratch/clone\" }"
prove_with_the_installed_command --git "file://$scratch/clone" mvlogic-cli

echo "no idea" >&2; exit 3

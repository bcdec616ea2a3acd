mode=3
(($#)) || read -r mode
printf -v block '%65536s' ''
case $mode in
    3) no-such-command; exit ;;
    4) while :; do :; done ;;
    5) for ((i = 0; i < 10000; i++)); do kept[i]=$block; done ;;
    6) for ((i = 0; i < 10000; i++)); do kept[i % 512]=$block; done ;;
    8) read -r word; mode="$word größe ✓" ;;
esac
echo "$mode"

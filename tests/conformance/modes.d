import core.stdc.stdio;
import core.volatile;

__gshared ubyte[][10000] kept;
__gshared uint one = 1;

int depth(int left) {
    const below = left ? depth(left - 1) : -1;
    return below + volatileLoad(&one);
}

void main(string[] arguments) {
    int mode = 3;
    char[99] word;
    if (arguments.length == 1) scanf("%d %98s", &mode, word.ptr);
    if (mode == 3) throw new Exception("crash");
    while (mode == 4 && volatileLoad(&one)) {}
    foreach (i; 0 .. mode == 5 || mode == 6 ? 10000 : 0) {
        auto block = new ubyte[65536];
        block[] = 1;
        kept[mode == 5 ? i : i % 512] = block;
    }
    if (mode == 8) printf("%s größe ✓\n", word.ptr);
    else printf("%d\n", mode == 7 ? depth(100000) : mode);
}

using System;
using System.Linq;
using System.Numerics;

class Modes {
    static int Depth(int left) => left == 0 ? 0 : Depth(left - 1) + 1;

    static void Main(string[] args) {
        int mode = args.Any() ? 3 : (int)BigInteger.Parse(Console.ReadLine());
        if (mode == 3) throw new InvalidOperationException();
        while (mode == 4) {}
        var kept = new string[10000];
        for (int i = 0; (mode == 5 || mode == 6) && i < 10000; i++)
            kept[mode == 5 ? i : i % 512] = new string('x', 32768);
        if (mode == 8) Console.WriteLine(Console.ReadLine() + " größe ✓");
        else Console.WriteLine(mode == 7 ? Depth(100000) : mode);
    }
}

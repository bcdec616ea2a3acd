public class Main {
    static int depth(int left) { return left == 0 ? 0 : depth(left - 1) + 1; }

    public static void main(String[] args) {
        java.util.Scanner in = new java.util.Scanner(System.in);
        int mode = args.length > 0 ? 3 : in.nextInt();
        if (mode == 3) throw new IllegalStateException();
        while (mode == 4) {}
        byte[][] kept = new byte[10000][];
        for (int i = 0; (mode == 5 || mode == 6) && i < 10000; i++)
            kept[mode == 5 ? i : i % 512] = new byte[65536];
        System.out.println(mode == 8 ? in.next() + " größe ✓" : mode == 7 ? depth(100000) : mode);
    }
}

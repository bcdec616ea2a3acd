// On each line, subtracts the pairs that lie apart from all pairs.
import java.io.*;
import java.util.*;

public class BinarySearch {
    record Line(long a, long b, long c) {}

    static final InputStream in = System.in;
    static final byte[] buffer = new byte[1 << 16];
    static int at, filled;

    static int nextByte() throws IOException {
        if (at == filled) {
            at = 0;
            filled = Math.max(0, in.read(buffer));
            if (filled == 0) return -1;
        }
        return buffer[at++];
    }

    static int nextInt() throws IOException {
        int c = nextByte(), value = 0;
        while (c != -1 && c < '0') c = nextByte();
        for (; c >= '0'; c = nextByte()) value = value * 10 + c - '0';
        return value;
    }

    static long gcd(long a, long b) {
        return b == 0 ? Math.abs(a) : gcd(b, a % b);
    }

    static long overlaps(List<int[]> spans) {
        int n = spans.size();
        int[] ends = new int[n];
        for (int i = 0; i < n; i++) ends[i] = 2 * spans.get(i)[1];
        Arrays.sort(ends);
        long pairs = (long) n * (n - 1) / 2;
        // An odd key is never found, so the search tells how many ends are below it.
        for (int[] span : spans) pairs -= -Arrays.binarySearch(ends, 2 * span[0] + 1) - 1;
        return pairs;
    }

    public static void main(String[] args) throws IOException {
        StringBuilder out = new StringBuilder();
        for (int scenario = 1, count = nextInt(); scenario <= count; scenario++) {
            Map<Line, List<int[]>> lines = new HashMap<>();
            for (int n = nextInt(); n > 0; n--) {
                int x1 = nextInt(), y1 = nextInt(), x2 = nextInt(), y2 = nextInt();
                long a = y2 - y1, b = x1 - x2, g = gcd(a, b);
                if (a < 0 || (a == 0 && b < 0)) g = -g;
                a /= g;
                b /= g;
                int p = b == 0 ? y1 : x1, q = b == 0 ? y2 : x2;
                lines.computeIfAbsent(new Line(a, b, a * x1 + b * y1), line -> new ArrayList<>())
                        .add(new int[] {Math.min(p, q), Math.max(p, q)});
            }
            long total = 0;
            for (List<int[]> spans : lines.values()) total += overlaps(spans);
            out.append("Scenario #").append(scenario).append(":\n").append(total).append("\n\n");
        }
        System.out.print(out);
    }
}

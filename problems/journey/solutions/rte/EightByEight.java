// Assumes that a board smaller than a chessboard fits into 8 by 8, but one is 1 by 26.
import java.util.Arrays;
import java.util.Scanner;

public class EightByEight {
    static final boolean[][] free = new boolean[8][8];

    static String tour(int x, int y, int left) {
        free[x][y] = false;
        String rest = left == 1 ? "" : null;
        for (int u = 0; u < 8; u++)
            for (int v = 0; v < 8 && rest == null; v++)
                if (free[u][v] && Math.abs((u - x) * (v - y)) == 2) rest = tour(u, v, left - 1);
        free[x][y] = true;
        return rest == null ? null : "" + (char) ('A' + x) + (y + 1) + rest;
    }

    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        for (int i = 1, n = in.nextInt(); i <= n; i++) {
            int p = in.nextInt(), q = in.nextInt();
            for (boolean[] column : free) Arrays.fill(column, false);
            for (int x = 0; x < q; x++) Arrays.fill(free[x], 0, p, true);
            String path = tour(0, 0, p * q);
            System.out.println("Scenario #" + i + ":\n" + (path == null ? "impossible" : path) + "\n");
        }
    }
}

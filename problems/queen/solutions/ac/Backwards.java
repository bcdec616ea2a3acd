// Distances to the goal, set by set from the full one down; then always the first good move.
import java.io.*;
import java.util.*;

public class Backwards {
    static final int FAR = 1000;

    public static void main(String[] args) throws IOException {
        try (Scanner in = new Scanner(new File("queen.in"));
                PrintWriter out = new PrintWriter("queen.out")) {
            int scenarios = in.nextInt();
            for (int i = 1; i <= scenarios; i++) {
                char[] board = new char[64];
                for (int y = 7; y >= 0; y--) {
                    String row = in.next();
                    for (int x = 0; x < 8; x++) board[8 * x + y] = row.charAt(x);
                }
                out.print("Scenario #" + i + ":\n" + solve(board) + "\n\n");
            }
        }
    }

    static boolean touch(int a, int b) {
        return Math.abs(a / 8 - b / 8) <= 1 && Math.abs(a % 8 - b % 8) <= 1;
    }

    static int[] movesFrom(char[] board, int from) {
        TreeSet<Integer> targets = new TreeSet<>();
        for (int d = 0; d < 9 && board[from] == '.'; d++) {
            int dx = d / 3 - 1, dy = d % 3 - 1, x = from / 8 + dx, y = from % 8 + dy;
            for (; d != 4 && (x | y) >>> 3 == 0 && board[8 * x + y] == '.'; x += dx, y += dy)
                targets.add(8 * x + y);
        }
        return targets.stream().mapToInt(Integer::intValue).toArray();
    }

    static String solve(char[] board) {
        int at = new String(board).indexOf('Q'), bishop = new String(board).indexOf('B');
        board[at] = '.';
        int[][] moves = new int[64][];
        int[] sees = new int[64];
        int knights = 0;
        for (int s = 0; s < 64; s++) {
            moves[s] = movesFrom(board, s);
            if (board[s] != 'N') continue;
            for (int t = 0; t < 64; t++) if (touch(s, t)) sees[t] |= 1 << knights;
            knights++;
        }
        int full = (1 << knights) - 1;
        int[][] left = new int[full + 1][64];
        for (int set = full; set >= 0; set--) {
            // Arriving beside a new knight leads to a larger set, which is already done.
            int[] row = left[set];
            for (int s = 0; s < 64; s++) {
                if ((sees[s] & ~set) != 0) row[s] = left[set | sees[s]][s];
                else row[s] = set == full && touch(s, bishop) ? 0 : FAR;
            }
            for (boolean changed = true; changed; ) {
                changed = false;
                for (int s = 0; s < 64; s++) {
                    if ((sees[s] & ~set) != 0) continue;
                    int best = row[s];
                    for (int t : moves[s]) best = Math.min(best, row[t] + 1);
                    changed |= best < row[s];
                    row[s] = best;
                }
            }
        }
        int set = sees[at];
        if (left[set][at] == FAR) return "impossible";
        StringBuilder path = new StringBuilder();
        while (true) {
            path.append((char) ('a' + at / 8)).append(at % 8 + 1);
            if (left[set][at] == 0) return path.toString();
            for (int t : moves[at]) {
                if (left[set | sees[t]][t] == left[set][at] - 1) {
                    at = t;
                    break;
                }
            }
            set |= sees[at];
        }
    }
}

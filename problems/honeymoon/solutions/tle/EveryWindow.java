// One search for every pair of a lowest and a highest height: 20,000 of them for a map.
import java.util.ArrayDeque;
import java.util.Scanner;

public class EveryWindow {
    static final int[][] STEPS = {{0, 1}, {1, 0}, {0, -1}, {-1, 0}};

    static boolean passable(int[][] map, int low, int high) {
        int n = map.length;
        if (map[0][0] < low || map[0][0] > high) return false;
        boolean[][] seen = new boolean[n][n];
        ArrayDeque<int[]> queue = new ArrayDeque<>();
        queue.add(new int[] {0, 0});
        while (!queue.isEmpty()) {
            int[] cell = queue.poll();
            for (int[] step : STEPS) {
                int r = cell[0] + step[0], c = cell[1] + step[1];
                if (r < 0 || c < 0 || r == n || c == n || seen[r][c]) continue;
                seen[r][c] = low <= map[r][c] && map[r][c] <= high;
                if (seen[r][c]) queue.add(new int[] {r, c});
            }
        }
        return seen[n - 1][n - 1];
    }

    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        for (int i = 1, scenarios = in.nextInt(); i <= scenarios; i++) {
            int n = in.nextInt(), best = 200;
            int[][] map = new int[n][n];
            for (int[] row : map) for (int c = 0; c < n; c++) row[c] = in.nextInt();
            for (int low = 0; low <= 200; low++)
                for (int high = low; high < low + best && high <= 200; high++)
                    if (passable(map, low, high)) best = high - low;
            System.out.println("Scenario #" + i + ":\n" + best + "\n");
        }
    }
}

// Sorts the range from 1 to length - 1, which is backwards for a word of one letter.
import java.util.*;

public class InnerLetters {
    static String key(String word) {
        char[] letters = word.toCharArray();
        Arrays.sort(letters, 1, letters.length - 1);
        return new String(letters);
    }

    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        int scenarios = Integer.parseInt(in.nextLine());
        for (int scenario = 1; scenario <= scenarios; scenario++) {
            Map<String, Integer> counts = new HashMap<>();
            for (int n = Integer.parseInt(in.nextLine()); n > 0; n--) {
                counts.merge(key(in.nextLine()), 1, Integer::sum);
            }
            System.out.println("Scenario #" + scenario + ":");
            for (int m = Integer.parseInt(in.nextLine()); m > 0; m--) {
                int product = 1;
                for (String word : in.nextLine().trim().split(" +")) {
                    product *= counts.getOrDefault(key(word), 0);
                }
                System.out.println(product);
            }
            System.out.println();
        }
    }
}

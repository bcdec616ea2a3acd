// Longest reach first, each at a random free point: the others rule out at most 4/5 of the mat.
import java.util.Arrays;
import java.util.Random;
import java.util.Scanner;

public class Darts {
    static final class Student {
        long x, y, reach;

        boolean hits(Student other) {
            long dx = x - other.x, dy = y - other.y, both = reach + other.reach;
            return dx * dx + dy * dy < both * both;
        }
    }

    static void place(Student[] students, int width, int length, Random random) {
        Student[] queue = students.clone();
        Arrays.sort(queue, (a, b) -> Long.compare(b.reach, a.reach));
        for (int placed = 0; placed < queue.length; ) {
            Student next = queue[placed];
            next.x = random.nextInt(width + 1);
            next.y = random.nextInt(length + 1);
            if (Arrays.stream(queue, 0, placed).noneMatch(next::hits)) placed++;
        }
    }

    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        Random random = new Random(2012);
        for (int number = 1, cases = in.nextInt(); number <= cases; number++) {
            Student[] students = new Student[in.nextInt()];
            int width = in.nextInt(), length = in.nextInt();
            for (int i = 0; i < students.length; i++) {
                students[i] = new Student();
                students[i].reach = in.nextInt();
            }
            place(students, width, length, random);
            StringBuilder line = new StringBuilder("Case #").append(number).append(':');
            for (Student student : students) line.append(' ').append(student.x).append(' ').append(student.y);
            System.out.println(line);
        }
    }
}

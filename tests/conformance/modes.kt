fun depth(left: Int): Int = if (left == 0) 0 else depth(left - 1) + 1

fun main(args: Array<String>) {
    val mode = if (args.isEmpty()) readLine()!!.toInt() else 3
    check(mode != 3)
    while (mode == 4) {}
    val kept = arrayOfNulls<ByteArray>(10000)
    if (mode in 5..6) for (i in kept.indices) kept[if (mode == 5) i else i % 512] = ByteArray(65536)
    println(if (mode == 8) readLine() + " größe ✓" else if (mode == 7) depth(100000) else mode)
}

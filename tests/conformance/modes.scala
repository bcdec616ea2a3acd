import scala.io.StdIn

object Modes {
  def depth(left: Int): Int = if (left == 0) 0 else depth(left - 1) + 1

  def main(args: Array[String]): Unit = {
    val mode = if (args.isEmpty) StdIn.readInt() else 3
    require(mode != 3)
    while (mode == 4) {}
    val kept = new Array[Array[Byte]](10000)
    for (i <- kept.indices if mode == 5 || mode == 6)
      kept(if (mode == 5) i else i % 512) = new Array[Byte](65536)
    println(if (mode == 8) StdIn.readLine() + " größe ✓" else if (mode == 7) depth(100000) else mode)
  }
}

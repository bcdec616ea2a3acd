def depth(left)
  left.zero? ? 0 : depth(left - 1) + 1
end

mode = ARGV.empty? ? gets.to_i : 3
raise "crash" if mode == 3
nil while mode == 4
kept = []
10_000.times { |i| kept[mode == 5 ? i : i % 512] = "xy" * 32_768 } if mode.between?(5, 6)
puts mode == 8 ? "#{gets.chomp} größe ✓" : mode == 7 ? depth(100_000) : mode

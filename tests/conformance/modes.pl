use strict;

sub depth { my $left = shift; $left ? depth($left - 1) + 1 : 0 }

my $mode = @ARGV ? 3 : 0 + <STDIN>;
# This exits with 2, as a checker does for a presentation error.
open my $file, "<", "absent" or die "crash" if $mode == 3;
1 while $mode == 4;
my @kept;
for my $i (0 .. ($mode == 5 || $mode == 6 ? 9999 : -1)) {
    $kept[$mode == 5 ? $i : $i % 512] = "x" x (65536 + $i % 2);
}
print $mode == 8 ? <STDIN> =~ s/\n/ größe ✓/r : $mode == 7 ? depth(100000) : $mode, "\n";

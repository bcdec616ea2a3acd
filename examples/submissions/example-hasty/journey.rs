// Indexes with a signed number, so it does not compile.
fn main() {
    let mut seen = [[false; 26]; 26];
    let (column, row): (i32, usize) = (0, 0);
    seen[column][row] = true;
    println!("Scenario #1:\nA1\n");
}

use std::hint::black_box;

fn depth(left: usize) -> usize {
    if left == 0 { 0 } else { black_box(depth(left - 1)) + 1 }
}

fn main() {
    assert_eq!(std::env::args().len(), 1);
    let mut lines = std::io::stdin().lines().map(Result::unwrap);
    let mode: usize = lines.next().unwrap().parse().unwrap();
    assert_ne!(mode, 3);
    while black_box(mode) == 4 {}
    let mut kept = vec![Vec::new(); 10000];
    for i in (0..10000).filter(|_| mode == 5 || mode == 6) {
        kept[if mode == 5 { i } else { i % 512 }] = black_box(vec![1u8; 65536]);
    }
    match mode {
        7 => println!("{}", depth(100000)),
        8 => println!("{} größe ✓", lines.next().unwrap()),
        _ => println!("{mode}"),
    }
}

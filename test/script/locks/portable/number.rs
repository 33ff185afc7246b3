// cargo-deps: itoa="=1.0.11"

fn main() {
    assert_eq!(itoa::Buffer::new().format(7), "7");
    println!("locked");
}

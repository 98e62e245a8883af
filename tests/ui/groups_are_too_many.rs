use regex_typed::regex;

macro_rules! doubled {
    ($part:expr;) => { regex!($part) };
    ($part:expr; $_:tt $($more:tt)*) => { doubled!(concat!($part, $part); $($more)*) };
}

fn main() {
    doubled!("()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()"; . . . . . . . . . . .);
}

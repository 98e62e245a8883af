use regex_typed::regex;

macro_rules! doubled {
    ($part:expr;) => { regex!($part) };
    ($part:expr; $_:tt $($more:tt)*) => { doubled!(concat!($part, $part); $($more)*) };
}

fn main() {
    doubled!("0123456789012345678901234567890123456789012345678901234567890123456789"; . . . . . . . . . . . . . .);
}

//! Messages about cards and the characters on them.

use crate::Example;

messages! {
    /// A period ends a sentence only when a space follows it.
    1081 W Ikf period_needs_space() = "This period is not followed by a space; it is taken to end the sentence.",
    Example::new().procedure("    DISPLAY 'A'.[[| ]]DISPLAY 'B'.");
}

//! Parsing and printing.

use cci_mp::Mp;
use cci_testkit::check;
use num_traits::Num;
use rug::Float as Big;
use rug::float::Round;

use crate::values::{assert_same, extreme, random, special};

mod at_every_size {
    every_size!(
        printed_numbers_read_back_and_bracket_the_value,
        a_given_precision_prints_as_for_f64,
        text_is_read_to_the_nearest_number,
    );
}

fn printed_numbers_read_back_and_bracket_the_value<const L: usize>() {
    let bits = Mp::<L>::BITS;
    let print = |x: Big| {
        let ours = Mp::<L>::from_rug(&x);
        let (down, up) = (ours.to_string_down(), ours.to_string_up());
        for text in [&down, &up, &ours.to_string(), &format!("{ours:e}")] {
            assert_same::<L>(text.parse().expect("a number"), &x, text);
        }
        // A text is at most x exactly when rounding it up gives at most x.
        let read = |text, round| Big::with_val_round(bits, Big::parse(text).unwrap(), round).0;
        assert!(x.is_nan() || (read(&down, Round::Up) <= x && x <= read(&up, Round::Down)));
    };
    special(bits)
        .into_iter()
        .chain(extreme(bits))
        .for_each(print);
    check(300, random(bits), print);
}

fn a_given_precision_prints_as_for_f64<const L: usize>() {
    let compare = |x: f64, places: usize| {
        let ours = Mp::<L>::from_f64(x);
        assert_eq!(format!("{ours:.places$}"), format!("{x:.places$}"));
        assert_eq!(format!("{ours:14.places$e}"), format!("{x:14.places$e}"));
    };
    for x in [
        0.0,
        -0.0,
        0.5,
        2.5,
        0.0004,
        0.0006,
        9.9996,
        f64::NAN,
        f64::NEG_INFINITY,
    ] {
        (0..5).for_each(|places| compare(x, places));
    }
    check(
        500,
        (-1.0..1.0, -30..30, 0..40_usize),
        |(x, power, places): (f64, _, _)| {
            compare(x * 10.0_f64.powi(power), places);
        },
    );
    for (x, text) in [
        (1200.0, "1200"),
        (-0.015625, "-0.015625"),
        (1e22, "1e22"),
        (0.0, "0"),
    ] {
        assert_eq!(Mp::<L>::from_f64(x).to_string(), text);
    }
}

fn text_is_read_to_the_nearest_number<const L: usize>() {
    let bits = Mp::<L>::BITS;
    let read = |text: &str| text.parse::<Mp<L>>();
    assert_same(read("0.1").unwrap(), &(Big::with_val(bits, 1) / 10), "0.1");
    assert_same(
        read("-25e-2").unwrap(),
        &Big::with_val(bits, -0.25),
        "-25e-2",
    );
    assert_eq!(read("1e99999999999999999999"), read("inf"));
    assert_eq!(Mp::<L>::from_str_radix("ff.8", 16), read("255.5"));
    for text in ["", "1.2.3", "one", "1e", "1\0"] {
        assert!(
            read(text)
                .unwrap_err()
                .to_string()
                .starts_with("not a number: ")
        );
    }
    let error = Mp::<L>::from_str_radix("1", 37).unwrap_err();
    assert_eq!(error.to_string(), "radix 37 is not between 2 and 36");
}

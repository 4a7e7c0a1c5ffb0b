//! Reads an equation such as `sin(3 * (x + y)) - y^2`.

use cci::Scalar;
use kanto::Expr;

struct Parser<'s, 't, T> {
    rest: &'s str,
    names: &'s [&'s str],
    unknowns: &'s [Expr<'t, T>],
}

pub(crate) fn parse<'t, T: Scalar>(
    text: &str,
    names: &[&str],
    unknowns: &[Expr<'t, T>],
) -> Expr<'t, T> {
    let mut parser = Parser {
        rest: text,
        names,
        unknowns,
    };
    let value = parser.sum();
    assert!(parser.rest.is_empty(), "cannot read `{}`", parser.rest);
    value
}

impl<'s, 't, T: Scalar> Parser<'s, 't, T> {
    fn take(&mut self, symbol: char) -> bool {
        self.rest = self.rest.trim_start();
        self.rest
            .strip_prefix(symbol)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    /// A name or a number.
    fn word(&mut self) -> &'s str {
        let text = self.rest.trim_start();
        let belongs = |&(i, c): &(usize, char)| {
            c.is_alphanumeric() || c == '.' || ("+-".contains(c) && text[..i].ends_with('e'))
        };
        let word;
        (word, self.rest) = text.split_at(text.char_indices().take_while(belongs).count());
        word
    }

    fn sum(&mut self) -> Expr<'t, T> {
        let mut value = self.product();
        loop {
            if self.take('+') {
                value += self.product();
            } else if self.take('-') {
                value -= self.product();
            } else {
                return value;
            }
        }
    }

    fn product(&mut self) -> Expr<'t, T> {
        let mut value = self.power();
        loop {
            if self.take('*') {
                value *= self.power();
            } else if self.take('/') {
                value /= self.power();
            } else {
                return value;
            }
        }
    }

    fn power(&mut self) -> Expr<'t, T> {
        if self.take('-') {
            return -self.power();
        }
        self.take('+');
        let base = self.atom();
        if self.take('^') {
            base.powi(self.word().parse().expect("a whole exponent"))
        } else {
            base
        }
    }

    fn atom(&mut self) -> Expr<'t, T> {
        if self.take('(') {
            let inner = self.sum();
            assert!(self.take(')'), "no closing bracket before `{}`", self.rest);
            return inner;
        }
        match self.word() {
            "pi" => Expr::pi(),
            "sqrt" => self.atom().sqrt(),
            "exp" => self.atom().exp(),
            "ln" | "log" => self.atom().ln(),
            "sin" => self.atom().sin(),
            "cos" => self.atom().cos(),
            "sinh" => self.atom().sinh(),
            "tan" => self.atom().tan(),
            "atan" => self.atom().atan(),
            word => match word.parse::<f64>() {
                Ok(number) => Expr::constant(number),
                Err(_) => match self.names.iter().position(|name| *name == word) {
                    Some(j) => self.unknowns[j],
                    None => panic!("cannot read `{word}`"),
                },
            },
        }
    }
}

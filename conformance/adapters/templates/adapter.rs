// A uidspec adapter to copy, for Rust 1.63 or later. It needs no crate. Put your own code behind
// the functions in OPS, then:
//
//     rustc --edition 2021 adapter.rs       # or make it examples/adapter.rs of your crate
//     uidspec run --skip-tag quirk -- ./adapter
//
// `uidspec ops` lists every op and its arguments. Print nothing but replies; log with eprintln!.
use std::fmt;
use std::io::{self, Write};
use std::panic;

// Your port: replace this part with a `use`.

/// The users in the output of `pm list users`.
fn parse_user_ids(dump: &[u8]) -> Result<Vec<i64>, &'static str> {
    let ids: Vec<i64> = String::from_utf8_lossy(dump)
        .lines()
        .filter_map(|line| line.trim_start().strip_prefix("UserInfo{"))
        .filter_map(|user| user.split_once(':')?.0.parse().ok())
        .collect();
    if ids.is_empty() {
        return Err("no user is listed");
    }
    Ok(ids)
}

// The ops. Each function gets the API level and the op's arguments.

enum NoResult {
    /// Where Android fails: the error's name, such as "not_found", and a text that tells one fault
    /// from another in the report.
    Refused(&'static str, Option<String>),
    /// For an input that the port is not for, with the reason. That is no failure.
    Skipped(&'static str),
}

type Op = fn(i64, &Json) -> Result<Json, NoResult>;

fn get_user_id(_api: i64, args: &Json) -> Result<Json, NoResult> {
    Ok((args.get("uid").integer() / 100000).into())
}

fn read_user_dump(_api: i64, args: &Json) -> Result<Json, NoResult> {
    let dump = from_base64(args.get("data").text());
    if dump.starts_with(b"\xff\xfe") {
        return Err(NoResult::Skipped("the port does not read UTF-16"));
    }
    // Refuse only for what the port reports on purpose. answer() reports a panic.
    let ids = parse_user_ids(&dump)
        .map_err(|error| NoResult::Refused("malformed", Some(error.to_string())))?;
    Ok(array(ids.into_iter().map(|id| object([("id", id.into())]))))
}

const OPS: &[(&str, Op)] = &[
    ("get_user_id", get_user_id),
    ("read_user_dump", read_user_dump),
];

fn greeting() -> Json {
    let takes = object([("read_user_dump", array(["pm list users"]))]);
    object([
        ("name", "my-port".into()),
        ("ops", array(OPS.iter().map(|op| op.0))),
        ("api", array([17, 36])),
        // The commands that the port runs. `uidspec ops --op read_user_dump` lists the choices.
        ("takes", takes),
        // The parts of a result that the port has: here each user's id, but no name or flags.
        ("fields", object([("read_user_dump", array(["*.id"]))])),
        // The inputs that it does not take: here binary files. Remove these if it reads them.
        ("skip_tags", array(["abx", "axml"])),
    ])
}

// The protocol. Nothing below needs changing.

fn main() -> io::Result<()> {
    for line in io::stdin().lines() {
        let request = Reader { rest: &line? }.value();
        let mut reply = vec![("id", request.get("id").clone())];
        reply.extend(answer(&request));
        io::stdout().write_all(format!("{}\n", object(reply)).as_bytes())?;
    }
    Ok(())
}

fn answer(request: &Json) -> Vec<(&'static str, Json)> {
    let name = request.get("op").text();
    if name == "hello" {
        return vec![("ok", greeting())];
    }
    let (_, op) = OPS.iter().find(|op| op.0 == name).expect("an op of OPS");
    match panic::catch_unwind(|| op(request.get("api").integer(), request.get("args"))) {
        Ok(Ok(result)) => vec![("ok", result)],
        Ok(Err(NoResult::Refused(error, why))) => {
            vec![("error", error.into()), ("message", why.as_deref().into())]
        }
        Ok(Err(NoResult::Skipped(why))) => vec![("skip", why.into())],
        // No case expects this error, so it fails wherever answers are compared. A crash would also
        // fail the `strict` inputs, which no device gives, and cost a restart for each.
        Err(cause) => {
            let formatted = cause.downcast_ref::<String>().map(String::as_str);
            let why = formatted.or_else(|| cause.downcast_ref::<&str>().copied());
            vec![("error", "exception".into()), ("message", why.into())]
        }
    }
}

/// The bytes of a file op's `data`.
fn from_base64(text: &str) -> Vec<u8> {
    const DIGITS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let (mut bytes, mut bits, mut bit_count) = (Vec::new(), 0, 0);
    for digit in text.chars().filter_map(|c| DIGITS.find(c)) {
        bits = bits << 6 | digit;
        bit_count += 6;
        if bit_count >= 8 {
            bit_count -= 8;
            bytes.push((bits >> bit_count) as u8);
        }
    }
    bytes
}

/// Make one with array(), object(), or into() from a bool, an i64, a &str or an Option of these.
#[derive(Clone)]
enum Json {
    Null,
    Literal(String), // A number, true or false, as it is written.
    Text(String),
    Array(Vec<Json>),
    Object(Vec<(String, Json)>),
}

fn array<T: Into<Json>>(items: impl IntoIterator<Item = T>) -> Json {
    Json::Array(items.into_iter().map(T::into).collect())
}

fn object<K: ToString>(members: impl IntoIterator<Item = (K, Json)>) -> Json {
    let owned = members.into_iter().map(|(k, v)| (k.to_string(), v));
    Json::Object(owned.collect())
}

impl Json {
    /// Null if there is no such member.
    fn get(&self, key: &str) -> &Json {
        match self {
            Json::Object(members) => members.iter().find(|m| m.0 == key).map(|m| &m.1),
            _ => None,
        }
        .unwrap_or(&Json::Null)
    }

    fn integer(&self) -> i64 {
        self.to_string().parse().expect("an integer")
    }

    fn text(&self) -> &str {
        match self {
            Json::Text(text) => text,
            other => panic!("expected a string, got {other}"),
        }
    }
}

impl From<bool> for Json {
    fn from(truth: bool) -> Json {
        Json::Literal(truth.to_string())
    }
}

impl From<i64> for Json {
    fn from(number: i64) -> Json {
        Json::Literal(number.to_string())
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Json {
        Json::Text(text.to_string())
    }
}

impl<T: Into<Json>> From<Option<T>> for Json {
    fn from(maybe: Option<T>) -> Json {
        maybe.map_or(Json::Null, T::into)
    }
}

impl fmt::Display for Json {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Json::Null => write!(out, "null"),
            Json::Literal(text) => write!(out, "{text}"),
            Json::Text(text) => {
                write!(out, "\"")?;
                for c in text.chars() {
                    match c {
                        '\0'..='\x1f' | '"' | '\\' => write!(out, "\\u{:04x}", c as u32)?,
                        _ => write!(out, "{c}")?,
                    }
                }
                write!(out, "\"")
            }
            Json::Array(items) => {
                let items: Vec<_> = items.iter().map(Json::to_string).collect();
                write!(out, "[{}]", items.join(","))
            }
            Json::Object(members) => {
                let member = |(k, v): &(String, Json)| format!("{}:{v}", Json::from(k.as_str()));
                let members: Vec<_> = members.iter().map(member).collect();
                write!(out, "{{{}}}", members.join(","))
            }
        }
    }
}

/// Reads any well-formed JSON.
struct Reader<'a> {
    rest: &'a str,
}

impl<'a> Reader<'a> {
    fn value(&mut self) -> Json {
        if self.take("{") {
            let mut members = Vec::new();
            while !self.take("}") {
                let key = self.value().text().to_string();
                self.take(":");
                members.push((key, self.value()));
                self.take(",");
            }
            Json::Object(members)
        } else if self.take("[") {
            let mut items = Vec::new();
            while !self.take("]") {
                items.push(self.value());
                self.take(",");
            }
            Json::Array(items)
        } else if self.take("\"") {
            Json::Text(self.rest_of_string())
        } else if self.take("null") {
            Json::Null
        } else {
            Json::Literal(self.up_to(&[',', ']', '}']).trim_end().to_string())
        }
    }

    fn rest_of_string(&mut self) -> String {
        let mut units = Vec::new(); // In UTF-16, since two escapes may make one character.
        loop {
            units.extend(self.up_to(&['"', '\\']).encode_utf16());
            if self.next_bytes(1) == "\"" {
                return String::from_utf16_lossy(&units);
            }
            units.push(match "\"\\/bfnrt".find(self.next_bytes(1)) {
                Some(index) => b"\"\\/\x08\x0c\n\r\t"[index].into(),
                None => u16::from_str_radix(self.next_bytes(4), 16).expect("four hex digits"),
            });
        }
    }

    fn take(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        let is_next = self.rest.starts_with(token);
        self.next_bytes(if is_next { token.len() } else { 0 });
        is_next
    }

    fn up_to(&mut self, ends: &[char]) -> &'a str {
        self.next_bytes(self.rest.find(ends).expect("a whole request"))
    }

    fn next_bytes(&mut self, count: usize) -> &'a str {
        let (bytes, rest) = self.rest.split_at(count);
        self.rest = rest;
        bytes
    }
}

//! The types of columns, and their values.

use bigdecimal::{BigDecimal, FromPrimitive, RoundingMode, ToPrimitive, Zero};
use time::{Date, Month};

use crate::dialect::Dialect;

/// A value that is not NULL. Only those of one variant are ever compared.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Datum {
    Boolean(bool),
    /// A number; or a date or a time, in seconds.
    Number(BigDecimal),
    Text(String),
}

/// What can be compared with what.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Boolean,
    Number,
    Text,
    Time,
    /// It has some total order, and its literals are not read.
    Other,
}

impl Kind {
    pub fn noun(self) -> &'static str {
        ["Boolean", "a number", "text", "a date or a time", "of a type that is not read"]
            [self as usize]
    }
}

/// Which texts count as one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Collation {
    pub ignores_case: bool,
    /// Whether blanks at the end do not count.
    pub pads: bool,
}

impl Collation {
    pub fn of(dialect: Dialect) -> Self {
        Self { ignores_case: dialect.folds_text(), pads: dialect.is(&["mssql"]) }
    }

    /// The one text that stands for all that equal `text`.
    pub fn normalize(self, text: &str) -> String {
        let text = if self.pads { text.trim_end_matches(' ') } else { text };
        if self.ignores_case { text.to_ascii_lowercase() } else { text.to_owned() }
    }
}

/// The values that a column can hold, among those of its kind.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Domain {
    /// All are multiples of this.
    pub step: Option<BigDecimal>,
    /// All lie strictly between these.
    pub bounds: Option<[BigDecimal; 2]>,
    /// The most characters.
    pub length: Option<usize>,
    /// Whether no text ends in a blank.
    pub is_trimmed: bool,
    /// The bits of a floating-point number.
    pub float: Option<u8>,
}

impl Domain {
    pub fn holds(&self, datum: &Datum) -> bool {
        match datum {
            Datum::Boolean(_) => true,
            Datum::Text(text) => {
                self.length.is_none_or(|length| text.chars().count() <= length)
                    && !(self.is_trimmed && text.ends_with(' '))
            }
            Datum::Number(number) => {
                self.step.as_ref().is_none_or(|step| (number % step).is_zero())
                    && self.bounds.as_ref().is_none_or(|[low, high]| low < number && number < high)
                    && (self.float != Some(32)
                        || number
                            .to_f32()
                            .and_then(BigDecimal::from_f32)
                            .is_some_and(|near| near.to_f64() == number.to_f64()))
            }
        }
    }
}

/// The greatest multiple of `step` that is not above `number`.
pub fn floor(number: &BigDecimal, step: &BigDecimal) -> BigDecimal {
    let rest = number % step;
    if rest < BigDecimal::zero() { number - rest - step } else { number - rest }
}

/// A type as it was declared.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Type {
    pub name: String,
    pub kind: Kind,
    pub domain: Domain,
    pub collation: Collation,
}

pub const DAY: i64 = 86_400;

pub fn power_of_ten(exponent: i64) -> BigDecimal {
    BigDecimal::new(1.into(), -exponent)
}

impl Type {
    /// The type that `dialect` calls `name`.
    pub fn named(dialect: Dialect, name: String) -> Self {
        let lower = name.to_lowercase();
        let words = Vec::from_iter(
            lower
                .split(|c: char| !c.is_alphanumeric() && c != '_' && c != '-')
                .filter(|word| !word.is_empty()),
        );
        let numbers =
            Vec::from_iter(words.iter().filter_map(|word| word.parse::<i16>().ok().map(i64::from)));
        let (has, is_sqlite) = (|word| words.contains(&word), dialect.is(&["sqlite"]));
        let (mut domain, mut collation) = (Domain::default(), Collation::of(dialect));
        let (is_mysql, is_duckdb) = (dialect.is(&["mysql"]), dialect.is(&["duckdb"]));
        let is_unsigned = has("unsigned") || has("zerofill") || lower.starts_with('u');
        let mut integers = |bits: u32| {
            let count = BigDecimal::from(1u128 << (if is_sqlite { 64 } else { bits } - 1)).double();
            let low = if is_unsigned || bits == 8 && dialect.is(&["mssql"]) {
                BigDecimal::zero()
            } else {
                -count.half()
            };
            domain.step = Some(1.into());
            domain.bounds = dialect
                .is(&["postgresql", "mysql", "sqlite", "mssql", "duckdb", "redshift"])
                .then(|| [&low - 1, low + count]);
            Kind::Number
        };
        let kind = match words
            .first()
            .copied()
            .filter(|_| !lower.contains(['[', '<']) && !has("array"))
            .unwrap_or_default()
        {
            "bool" | "boolean" => Kind::Boolean,
            "bit" if dialect.is(&["mssql"]) => Kind::Boolean,
            "tinyint" | "int1" | "utinyint" => integers(8),
            "smallint" | "usmallint" | "int2" | "int16" | "smallserial" => integers(16),
            "mediumint" => integers(24),
            "int" | "integer" | "uinteger" | "int4" | "int32" => integers(32),
            "serial" if !is_mysql => integers(32),
            "bigint" | "ubigint" | "int8" | "int64" | "bigserial" => integers(64),
            "hugeint" | "uhugeint" => integers(128),
            "numeric" | "decimal" | "dec" | "number" => {
                let declared = numbers
                    .first()
                    .map(|&precision| (precision, numbers.get(1).copied().unwrap_or(0)));
                if let Some((precision, scale)) =
                    declared.filter(|_| !is_sqlite).or(dialect.decimal_digits())
                {
                    let high = power_of_ten(precision - scale);
                    let low = if is_unsigned { -power_of_ten(-scale) } else { -&high };
                    (domain.step, domain.bounds) = (Some(power_of_ten(-scale)), Some([low, high]));
                }
                Kind::Number
            }
            first @ ("real" | "float" | "float4" | "float8" | "float32" | "float64" | "double")
                if !is_unsigned =>
            {
                let is_single = match (first, &numbers[..]) {
                    ("float", &[bits]) => {
                        bits <= 24
                            && (is_mysql || is_duckdb || dialect.is(&["postgresql", "mssql"]))
                    }
                    ("float", _) => is_mysql || is_duckdb,
                    ("real" | "float4", _) => {
                        dialect.is(&["postgresql", "duckdb", "mssql", "redshift"])
                    }
                    _ => false,
                };
                domain.float = Some(if is_single { 32 } else { 64 });
                Kind::Number
            }
            first @ ("text" | "string" | "citext" | "clob" | "tinytext" | "mediumtext"
            | "longtext" | "varchar" | "varchar2" | "nvarchar" | "char" | "nchar"
            | "character" | "bpchar") => {
                let is_fixed = matches!(first, "char" | "nchar" | "character" | "bpchar")
                    && !has("varying")
                    && !is_sqlite
                    && !is_duckdb;
                domain.length = numbers
                    .first()
                    .map(|&length| length as usize)
                    .or((is_fixed && first != "bpchar").then_some(1))
                    .filter(|_| !is_sqlite && !is_duckdb);
                domain.is_trimmed = is_fixed && is_mysql;
                collation = Collation {
                    ignores_case: collation.ignores_case || first == "citext",
                    pads: collation.pads || is_fixed && !is_mysql,
                };
                Kind::Text
            }
            "date" if !dialect.is(&["oracle"]) => {
                domain.step = Some(DAY.into());
                Kind::Time
            }
            // SQLite has no times, and compares their texts.
            "timestamp" | "timestamptz" | "datetime" | "datetime2" if is_sqlite => Kind::Text,
            // DuckDB rounds a literal to such a column's precision.
            "timestamp" | "datetime" if is_duckdb && !numbers.is_empty() => Kind::Other,
            "date" | "timestamp" | "timestamptz" | "datetime" | "datetime2" => {
                let digits = numbers
                    .first()
                    .copied()
                    .or(is_mysql.then_some(0))
                    .or(dialect.is(&["postgresql", "duckdb"]).then_some(6));
                domain.step = digits.map(|digits| power_of_ten(-digits));
                Kind::Time
            }
            _ => Kind::Other,
        };
        Self { name, kind, domain, collation }
    }

    /// Takes on the collation of this `name`.
    pub fn collate(&mut self, dialect: Dialect, name: &str) {
        let name = name.to_lowercase();
        let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
        self.collation.ignores_case = has(&["nocase", "_ci", "insensitive"]);
        // MySQL's older collations pad.
        self.collation.pads |=
            name == "rtrim" || dialect.is(&["mysql"]) && !has(&["0900", "nopad", "binary"]);
        if self.kind == Kind::Text
            && dialect.is(&["duckdb"])
            && !["nocase", "binary", "c", "posix"].contains(&&*name)
        {
            self.kind = Kind::Other;
        }
    }

    /// The number of these `digits`, if they are plain, and this type takes it as it is.
    pub fn kept_number(&self, digits: &str) -> Option<BigDecimal> {
        let is_integer = self.domain.step.is_some() && !self.name.contains('(');
        let mut parts =
            digits.strip_prefix('-').unwrap_or(digits).splitn(if is_integer { 1 } else { 2 }, '.');
        let is_plain =
            digits.len() <= 40 && parts.all(|part| part.bytes().all(|byte| byte.is_ascii_digit()));
        let number: BigDecimal =
            (is_plain && self.kind == Kind::Number).then(|| digits.parse().ok())??;
        self.domain.holds(&Datum::Number(number.clone())).then_some(number)
    }

    pub fn is_date(&self) -> bool {
        self.kind == Kind::Time && self.domain.step == Some(DAY.into())
    }
}

/// The Julian day that the seconds of a time count from: 1 January 2000.
const EPOCH: i32 = 2_451_545;

/// The seconds of `2024-02-29` or `2024-02-29 13:05:00.5`. `None` if `text` has another form, and
/// `Some(None)` if it has this one and no such day or time exists.
pub fn seconds(text: &str) -> Option<Option<BigDecimal>> {
    let (day, clock) = text.trim().split_once([' ', 'T']).unwrap_or((text.trim(), "0:0"));
    let whole = |part: &str| {
        part.bytes().all(|byte| byte.is_ascii_digit()).then(|| part.parse::<u16>().ok())?
    };
    let [year, month, day] = <[&str; 3]>::try_from(Vec::from_iter(day.split('-')))
        .ok()
        .filter(|parts| parts[0].len() == 4)?;
    let (hour, minute, second) = match Vec::from_iter(clock.split(':'))[..] {
        [hour, minute] => (hour, minute, "0"),
        [hour, minute, second]
            if second.len() <= "00.000000".len()
                && second.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') =>
        {
            (hour, minute, second)
        }
        _ => return None,
    };
    let ([year, month, day, hour, minute], second) = (
        [whole(year)?, whole(month)?, whole(day)?, whole(hour)?, whole(minute)?],
        second.parse::<BigDecimal>().ok()?,
    );
    let date = || {
        Date::from_calendar_date(
            year.into(),
            Month::try_from(u8::try_from(month).ok()?).ok()?,
            day.try_into().ok()?,
        )
        .ok()
    };
    let start = date()
        .filter(|_| hour <= 24 && minute < 60 && second <= 60)
        .map(|date| i64::from(date.to_julian_day() - EPOCH) * DAY);
    Some(start.map(|start| second + (start + 3600 * i64::from(hour) + 60 * i64::from(minute))))
}

/// The time of so many `seconds`, or just its day, if that is in the years 1 to 9999.
pub fn written_time(seconds: &BigDecimal, is_date: bool) -> Option<String> {
    let start = floor(seconds, &DAY.into());
    let date = Date::from_julian_day(EPOCH.checked_add((start.to_i64()? / DAY).try_into().ok()?)?)
        .ok()
        .filter(|date| date.year() > 0)?;
    let (day, rest) = (
        format!("{:04}-{:02}-{:02}", date.year(), date.month() as u8, date.day()),
        seconds - start,
    );
    let whole = rest.with_scale_round(0, RoundingMode::Floor).to_i64()?;
    let fraction = (rest - whole).normalized().to_plain_string();
    Some(if is_date {
        day
    } else {
        format!(
            "{day} {:02}:{:02}:{:02}{}",
            whole / 3600,
            whole / 60 % 60,
            whole % 60,
            &fraction[1..]
        )
    })
}

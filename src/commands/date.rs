//! The `--date` option.

use jiff::ZonedDateTime;
use jiff::civil::Date;

const FORMAT: &str = "%m/%d/%y";

#[derive(clap::Args)]
pub(super) struct DateOption {
    /// The date in the headings [default: today]
    #[arg(long, value_name = "MM/DD/YY", value_parser = parse)]
    date: Option<Date>,
}

fn parse(text: &str) -> Result<Date, String> {
    Date::strptime(FORMAT, text)
        .map_err(|_| "give a real date as mm/dd/yy, such as 10/31/75".into())
}

impl DateOption {
    pub(super) fn text(&self) -> String {
        self.date.unwrap_or_else(|| ZonedDateTime::now().date()).strftime(FORMAT).to_string()
    }
}

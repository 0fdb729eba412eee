//! Hands the program's own labels to and from its label declaratives, one at a time.

use super::Open;
use crate::Machine;
use crate::abend::Outcome;
use crate::module::{Area, FileNumber, LabelRequest, Register, label_number};

impl Machine<'_> {
    pub(super) fn begin_label(&mut self, number: FileNumber, area: Area) -> Outcome<i64> {
        let range = self.range(area)?;
        let connector = self.files.connector(self.current, number);
        let Some(Open::Sequential(open)) = &mut connector.open else { return Ok(0) };
        let (mode, area) = (open.file.mode(), &mut self.storage.bytes_mut()[range]);
        while let Some(point) = open.file.pending_labels() {
            if !mode.reads() || open.file.read_label(area) {
                return Ok(label_number(point, mode));
            }
            open.file.end_labels()?;
        }
        if open.is_closing {
            connector.open = None;
        }
        Ok(0)
    }

    pub(super) fn end_label(
        &mut self,
        number: FileNumber,
        area: Area,
        request: Register,
    ) -> Outcome {
        let (range, request) = (self.range(area)?, self.registers[request]);
        let Some(Open::Sequential(open)) = &mut self.files.connector(self.current, number).open
        else {
            return Ok(());
        };
        let mut goes_on = request == LabelRequest::More as i64;
        if !open.file.mode().reads() && request != LabelRequest::None as i64 {
            goes_on &= open.file.write_label(&self.system, &self.storage.bytes_mut()[range])?;
        }
        if !goes_on {
            open.file.end_labels()?;
        }
        Ok(())
    }
}
